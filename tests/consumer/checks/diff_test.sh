#!/usr/bin/env bash
# A slo_diff_test fails unless all engines run the program alike.
set -euo pipefail
# shellcheck source=tests/consumer/checks/expect.sh
. checks/expect.sh

run 1 "$1" "$TEST_TMPDIR/folder"
shows "the engines differ" "main: vm differs in stdout; native differs in stdout"

run 2 "$2"
shows "it calls C"
