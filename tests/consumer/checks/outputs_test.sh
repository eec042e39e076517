#!/usr/bin/env bash
# The binary and the files of its output groups are one program.
set -euo pipefail
# shellcheck source=tests/consumer/checks/expect.sh
. checks/expect.sh
glagol=$1 binary=$2 core=$3 bytecode=$4 ir=$5

run 0 "$binary" a b
shows "plan 7: 42000" '"arguments" 2'
for file in "$core" "$bytecode"; do
  run 0 "$glagol" run "$file"
  shows "plan 7: 42000"
done
run 0 grep '^define .*@main(' "$ir"
