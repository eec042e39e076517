# shellcheck shell=bash
# Stand-ins for the Bazel Central Registry. rules_go and Gazelle are Go modules, so they come through `go`;
# Debian's Bazel brings the other rule sets.

# dep_version NAME prints the version that the toolchain's own MODULE.bazel asks for.
dep_version() {
  sed -n "s/^bazel_dep(name = \"$1\", version = \"\([^\"]*\)\".*/\1/p" "${repo:?}/MODULE.bazel"
}

rules_go_version=$(dep_version rules_go)
gazelle_version=$(dep_version gazelle)
# Named after its recipe, which is this file and the two versions.
modules=${cache:?}/modules-$rules_go_version-$gazelle_version-$(cksum <"${BASH_SOURCE[0]}" | cut -d' ' -f1)

# Other modules name these, but nothing that we build uses them.
unused_modules=(apple_support buildozer package_metadata protobuf zlib)

# copy_go_module PATH@VERSION DIR
copy_go_module() {
  GOWORK=off go -C / mod download "$1"
  cp -R "$(go env GOMODCACHE)/$1" "$2"
  chmod -R u+w "$2"
  # A module archive has no execute bits.
  find "$2" \( -name '*.sh' -o -name '*.bash' \) -exec chmod +x {} +
}

make_modules() {
  local dir=$1 name log
  say "fetching rules_go $rules_go_version and Gazelle $gazelle_version as Go modules (once)"
  copy_go_module "github.com/bazelbuild/rules_go@v$rules_go_version" "$dir/rules_go"
  copy_go_module "github.com/bazelbuild/bazel-gazelle@v$gazelle_version" "$dir/gazelle"
  # Nor has it the vendor folder that Gazelle bootstraps itself from. Its test data has imports that resolve nowhere.
  log=$(GOWORK=off go -C "$dir/gazelle" mod vendor -e 2>&1) || die "$log"

  # rules_go asks for the list of Go releases even when the machine's own Go is the one in use.
  printf 'block %s\n' go.dev golang.google.cn >"$dir/downloader.cfg"

  mkdir "$dir/registry"
  for name in "${unused_modules[@]}"; do
    mkdir "$dir/$name"
    echo "module(name = \"$name\")" >"$dir/$name/MODULE.bazel"
  done

  # Gazelle calls this macro in every Go repository. Without applicable_licenses it would depend on itself.
  mkdir "$dir/package_metadata/rules"
  touch "$dir/package_metadata/rules/BUILD.bazel"
  cat >"$dir/package_metadata/rules/package_metadata.bzl" <<'BZL'
def package_metadata(name, visibility = None, **_kwargs):
    native.filegroup(name = name, visibility = visibility, applicable_licenses = [])
BZL
}

# module_options prints the bazelrc lines that put the stand-ins in place of the registry.
module_options() {
  local name
  for name in rules_go gazelle "${unused_modules[@]}"; do
    echo "common \"--override_module=$name=$modules/$name\""
  done
  echo "common --override_module=rules_shell=/usr/share/bazel/rules/shell"
  echo "common \"--registry=file://${modules// /%20}/registry\" --lockfile_mode=off"
  echo "common \"--experimental_downloader_config=$modules/downloader.cfg\""
}
