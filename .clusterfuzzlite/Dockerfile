# Untested: see docs/fuzzing.md. The tag chooses Ubuntu 24.04, whose packages are new enough.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    cmake zip libhwy-dev libtbb-dev libfmt-dev nlohmann-json3-dev libicu-dev
COPY . $SRC/haycheck
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/haycheck
