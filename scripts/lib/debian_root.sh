# shellcheck shell=bash
# A private Debian root that holds Bazel 7 and clang. Debian 12's own Bazel is 4, too old for MODULE.bazel.
# The newer suite is never added to the machine's apt sources.

root_suite=forky
# The Go tests run in here too; they use the sanitizers and gdb.
root_packages=bazel-bootstrap,bazel-rules-shell,clang,lld,libclang-rt-dev,gdb,git,ca-certificates
# Named after its recipe, so that a change to the recipe makes a new root.
root=${cache:?}/root-$root_suite-$(cksum <<<"$root_packages" | cut -d' ' -f1)

debian_mirror() {
  # shellcheck disable=SC2016 # $(REPO_URI) is apt's own placeholder.
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' 'Identifier: Packages' | sed -n 1p
}

make_root() {
  apt_install mmdebstrap debian-archive-keyring
  [[ -n $(debian_mirror) ]] || as_root apt-get update -qq
  local mirror valid_until=true check_date=true
  mirror=$(debian_mirror)
  [[ -n $mirror ]] || die "apt knows no Debian mirror; install Bazelisk instead"
  eval "$(apt-config shell valid_until Acquire::Check-Valid-Until/b check_date Acquire::Check-Date/b)"

  say "making a private Debian $root_suite root with Bazel and clang in $root (once; 2 GB, a few minutes)"
  as_root mmdebstrap --quiet --variant=apt --include="$root_packages" \
    --keyring=/usr/share/keyrings/debian-archive-keyring.gpg \
    --aptopt="Acquire::Check-Valid-Until \"$valid_until\"" \
    --aptopt="Acquire::Check-Date \"$check_date\"" \
    "$root_suite" "$1" "$mirror"
  # bwrap makes its mount points in the root as the calling user.
  ((EUID == 0)) || as_root chown -hR "$EUID" "$1"
}

# enter_root WORKSPACE COMMAND... replaces the shell with COMMAND, run in the root with the machine's Go.
enter_root() {
  local workspace=$1 goroot path
  shift
  goroot=$(go env GOROOT)
  # /proc is bound, not mounted anew: otherwise Bazel silently gives up linux-sandbox.
  local mounts=(--bind "$root" / --dev-bind /dev /dev --bind /proc /proc --bind /sys /sys)
  for path in /tmp "${TMPDIR:-/tmp}" "$HOME" "$cache" "$goroot" "$(go env GOMODCACHE)" "${repo:?}" "$workspace"; do
    mounts+=(--bind-try "$path" "$path")
  done
  for path in /etc/resolv.conf /etc/hosts /etc/ssl/certs; do
    mounts+=(--ro-bind-try "$path" "$path")
  done
  # There is no PID namespace, so Bazel's server outlives the call. PATH is fixed because it is in action keys.
  exec bwrap "${mounts[@]}" --chdir "$(pwd -P)" --unsetenv JAVA_HOME \
    --setenv PATH "$goroot/bin:/usr/bin:/bin" --setenv GOROOT "$goroot" "$@"
}
