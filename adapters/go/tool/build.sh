#!/bin/sh
# Builds $BUILT/tool.
set -eu
cd "$(dirname "$0")"
export GOPROXY=off GOWORK=off GOTOOLCHAIN=local GO111MODULE=on GOFLAGS=-buildvcs=false
# An old go line makes go/types act as it did then, and so refuse generic aliases.
version=$(go env GOVERSION | grep -o '1\.[0-9]*' | head -n 1)
sed "s/^go .*/go $version/" go.mod >"$BUILT/go.mod"
go build -modfile "$BUILT/go.mod" -o "$BUILT/tool" .
