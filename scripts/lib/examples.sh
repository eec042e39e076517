# shellcheck shell=bash
# The examples in the docs that need more than a Go test has: Bazel, Node.js, or Go's own test command.

# example PAGE NAME prints the block of a page whose fence is marked ci=NAME.
example() {
  sed -n "/^\`\`\`[a-z]* ci=$2\$/,/^\`\`\`\$/p" "$1" | sed '1d;$d' | grep '' || die "$1 has no example $2"
}

# run_example PAGE NAME runs that block in the current folder. Every command must succeed.
run_example() {
  local commands
  commands=$(example "$@") && bash -euo pipefail -c "$commands"
}

# for_archive FILE copies the lines for a prebuilt toolchain, and makes them name a release archive for this machine.
for_archive() {
  local os arch
  os=$(go env GOOS) arch=$(go env GOARCH)
  sed -e "s/linux\([_-]\)amd64/$os\1$arch/" -e "s|https://example.com/|file://${1%/*}/|"
}
