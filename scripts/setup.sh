# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing, and picks the toolchain for WebAssembly.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

TRUNK_VERSION=0.21.14
# Outside the checkout, so that a second clone reuses the tools.
TOOLS=${EVENTSCOPE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/eventscope}
# The wasm build may use another compiler, so it keeps its artefacts apart.
WASM_ENV=("CARGO_TARGET_DIR=$PWD/target/wasm")
WASM_CLIPPY=(cargo clippy)

fail() {
  echo "error: $*" >&2
  exit 1
}

install_debian_packages() {
  command -v dpkg-query >/dev/null || fail "install these with your system's package manager: $*"
  local missing=() package
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" -eq 0 ] ||
    fail "run this first: sudo apt-get update && sudo apt-get install --no-install-recommends ${missing[*]}"
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
}

# install_tool BINARY VERSION CARGO-INSTALL-ARGUMENTS...
install_tool() {
  local binary=$1 version=$2
  shift 2
  PATH="$TOOLS/$binary-$version/bin:$PATH"
  [ "$("$binary" --version 2>/dev/null)" != "$binary $version" ] || return 0
  echo "Installing $binary $version into $TOOLS. This takes a few minutes, once."
  # Unoptimised tools build several times sooner, and are quick enough.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_CODEGEN_UNITS=256 \
    cargo install --root "$TOOLS/$binary-$version" --version "$version" "$@"
}

has_wasm_target() {
  [ -d "$(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown" ] || rustup target add wasm32-unknown-unknown
}

# Debian's compiler, which builds the wasm standard library from source.
use_debian_toolchain() {
  install_debian_packages rustc-web cargo-web rust-web-src rust-web-clippy
  local llvm
  llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  install_debian_packages "lld-$llvm"
  export WASM_TOOLCHAIN=debian
  WASM_ENV+=(
    "PATH=/usr/bin:$PATH"
    RUSTC_BOOTSTRAP=1
    "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
    "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-$llvm"
  )
  # Plain `cargo clippy` would find rustup's, which belongs to another compiler.
  WASM_CLIPPY=(/usr/bin/cargo-clippy clippy)
}

for_wasm() {
  env "${WASM_ENV[@]}" "$@"
}

set_up_wasm() {
  command -v cargo >/dev/null || fail "Rust 1.95 or later is needed: see https://rustup.rs"
  if [ "${WASM_TOOLCHAIN:-}" = debian ] || ! has_wasm_target; then
    use_debian_toolchain
  fi
}

set_up_tests() {
  command -v npm >/dev/null || install_debian_packages nodejs npm
  if [ -z "${CHROMIUM:-}" ] && ! command -v chromium chromium-browser google-chrome >/dev/null; then
    install_debian_packages chromium
  fi
  [ -n "${FIREFOX:-}" ] || command -v firefox-esr firefox >/dev/null || install_debian_packages firefox-esr
  command -v parallel >/dev/null || install_debian_packages parallel
  if [ "$(id -u)" -eq 0 ] && command -v dpkg-query >/dev/null; then
    install_debian_packages fonts-wqy-microhei
  fi
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund
}
