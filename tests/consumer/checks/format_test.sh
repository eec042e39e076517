#!/usr/bin/env bash
# slo_format_test finds an untidy file, and slo_format mends those in its paths.
set -euo pipefail
# shellcheck source=tests/consumer/checks/expect.sh
. checks/expect.sh

run 1 "$1"
shows checks/untidy.slo

mkdir "$TEST_TMPDIR/lib"
cp checks/untidy.slo "$TEST_TMPDIR/lib"
cp checks/untidy.slo "$TEST_TMPDIR"
chmod -R u+w "$TEST_TMPDIR"
run 0 env BUILD_WORKING_DIRECTORY="$TEST_TMPDIR" BUILD_WORKSPACE_DIRECTORY="$TEST_TMPDIR" "$2"
run 0 cat "$TEST_TMPDIR/lib/untidy.slo"
shows $'(module untidy)\n\n(fn main () -> i32\n  0)'
run 0 cmp checks/untidy.slo "$TEST_TMPDIR/untidy.slo"
