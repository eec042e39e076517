# shellcheck shell=bash
# What the scripts know about the machine: where they keep things, and how they install what it lacks.

# Every checkout shares this folder, so a fresh clone starts warm.
# shellcheck disable=SC2034 # The scripts that source this file use it.
cache=${SLOVO_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/slovo}

say() { printf '%s: %s\n' "${0##*/}" "$*" >&2; }

die() {
  say "$@"
  exit 2
}

have() { command -v "$1" >/dev/null; }

# newest_clang prints the name of the newest clang on PATH. Debian 12's plain `clang` is too old for our IR.
newest_clang() {
  compgen -c clang | grep -Ex 'clang(-(1[5-9]|[2-9][0-9]))?' | sort -V | tail -n 1 | grep .
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif have sudo; then
    sudo "$@"
  else
    die "this needs root, and there is no sudo: $*"
  fi
}

# apt_install PACKAGE... installs those of the Debian packages that are missing.
apt_install() {
  have apt-get || die "this is not a Debian system; install these yourself: $*"
  local package missing=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "installing ${missing[*]}"
  as_root apt-get update -qq </dev/null >&2 &&
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" </dev/null >&2
}

# need_bench_peers installs what the benchmarks and their tests run, besides clang. GNU time reports peak memory.
need_bench_peers() {
  { have lua5.4 && have luajit && have python3 && type -P time >/dev/null; } || apt_install lua5.4 luajit python3 time
}

# once DIR FUNCTION has FUNCTION fill the new folder that it is given, unless DIR exists. The folder gets its
# name only when it is complete, so an interrupted run leaves nothing that a later one would trust.
once() {
  local dir=$1 fill=$2
  [[ -d $dir ]] && return
  mkdir -p "${dir%/*}"
  (
    flock -n 9 || { say "waiting for another process that is making $dir" && flock 9; }
    [[ -d $dir ]] && exit
    # A killed mmdebstrap can leave /dev and /proc mounted in there.
    rm -rf --one-file-system "$dir.partial"
    mkdir "$dir.partial"
    "$fill" "$dir.partial" </dev/null >&2
    mv "$dir.partial" "$dir"
  ) 9>"$dir.lock"
}
