# shellcheck shell=bash
# What the scripts share. Everything here writes to standard error only, and reads no input.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(nproc)

# shellcheck disable=SC2034 # used by the scripts that source this file
{
  build_packages=(g++ cmake ninja-build libhwy-dev libtbb-dev libfmt-dev nlohmann-json3-dev
    libcli11-dev libbenchmark-dev libjs-chart.js libicu-dev libclang-dev libdw-dev)
  fuzz_packages=(clang libclang-rt-dev make)
  rust_packages=(librust-syn-dev librust-serde-json-dev)
  node_packages=(node-acorn node-typescript)
  text_packages=(dict-gcide bowtie-examples)
  test_packages=("${build_packages[@]}" "${fuzz_packages[@]}" "${text_packages[@]}" libgtest-dev
    librapidcheck-dev libboost-dev libbsd0 python3 chromium git pkg-config dpkg-dev file
    cargo librust-memchr-dev "${rust_packages[@]}" "${node_packages[@]}" golang-golang-x-text-dev)
  # Hyperscan exists for x86 only.
  if [[ $(uname -m) == x86_64 ]]; then peer_packages=(libhyperscan-dev); else peer_packages=(); fi
}

# Installs those of the Debian packages that are missing. Without apt it says what to install.
need_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    packages_advice="install your system's equivalents of these Debian packages: $*"
    return 0
  fi
  local package installed missing=() sudo=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || sudo=(sudo)
  echo "haycheck: installing ${missing[*]}" >&2
  local apt=("${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update </dev/null >&2 || true
  if ! "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >/dev/null; then
    echo "haycheck: cannot install them; as root, run: apt-get install ${missing[*]}" >&2
    exit 2
  fi
}

# Installs what the Python, JavaScript, Java and Go adapters need, unless it is on PATH already.
need_piped_runtimes() {
  local packages=(libasm-java)
  command -v python3 >/dev/null || packages+=(python3)
  command -v node >/dev/null || packages+=(nodejs)
  command -v javac >/dev/null || packages+=(default-jdk-headless)
  command -v go >/dev/null || packages+=(golang-go)
  need_packages "${packages[@]}"
}

# Installs the compilers and the emulator of these targets, which build/haycheck names.
need_targets() {
  local name packages=()
  for name in "$@"; do
    mapfile -t -O "${#packages[@]}" packages < <("$root/build/haycheck" list --targets |
      awk -F '  +' -v name="${name%:*}" 'NR > 1 && $1 != "all" && (name == "all" || name == $1) { print $3 }' |
      tr ' ' '\n')
  done
  ((${#packages[@]} == 0)) || need_packages "${packages[@]}"
}

# Installs the npm packages of package.json into node_modules.
need_node_modules() {
  command -v npm >/dev/null || need_packages nodejs npm
  [[ $root/node_modules/.package-lock.json -nt $root/package.json ]] && return 0
  quietly npm --prefix "$root" install --no-package-lock --ignore-scripts --no-audit --no-fund
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" </dev/null 2>&1) && return 0
  echo "$output" >&2
  echo "haycheck: this failed: $*${packages_advice:+; $packages_advice}" >&2
  exit 2
}

# configure PRESET [OPTION...]. Warnings are errors only in haycheck's own CI, which asks for that.
configure() {
  quietly cmake -S "$root" --preset "$1" -DHAYCHECK_WERROR="${HAYCHECK_WERROR:-OFF}" "${@:2}"
}

# build FOLDER [TARGET...]. Two scripts may run at once, so builds take turns. A terminal sees progress.
build() {
  local targets=("${@:2}")
  local command=(flock "$1/.build-lock" cmake --build "$1" --parallel "$cores" --target "${targets[@]:-all}")
  if [[ ! -t 2 ]] || { [[ -n ${2:-} ]] && ninja -C "$1" -n "${targets[@]}" | grep -q 'no work to do'; }; then
    quietly "${command[@]}"
  else
    "${command[@]}" </dev/null >&2 || exit 2
  fi
}
