"""The Python adapter. It is a package so that none of its names can hide a user's module."""
