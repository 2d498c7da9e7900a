#!/bin/sh
# Builds $BUILT/tool offline. An argument, such as clippy, is run in place of Cargo's build.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
# Cargo writes a lock file beside the manifest, so it gets a copy.
cp "$here/Cargo.toml" "$BUILT"
ln -sfn "$here/src" "$BUILT/src"
cd "$BUILT"
rm -f Cargo.lock
# Flags that are meant for the user's code may not suit the tool.
export CARGO_ENCODED_RUSTFLAGS='' CARGO_TARGET_DIR="$BUILT/target" CARGO_NET_OFFLINE=true

mkdir -p .cargo
cat >.cargo/config.toml <<END
source.crates-io.replace-with = "haycheck-debian"
source.haycheck-debian.directory = "/usr/share/cargo/registry"
END
has_crates() { cargo fetch --quiet 2>/dev/null; }
if ! has_crates && rm .cargo/config.toml && ! has_crates; then
  echo "it needs the crates syn 1 and serde_json: install librust-syn-1-dev and librust-serde-json-dev," \
    "or run: cargo fetch --manifest-path '$BUILT/Cargo.toml'" >&2
  exit 1
fi
[ $# -eq 0 ] || exec cargo "$@"
cargo build --quiet
# A configured build.target adds a folder.
find target -path '*/debug/tool' -exec mv {} . \;
rm -r target
