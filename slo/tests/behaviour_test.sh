#!/usr/bin/env bash
# Runs a slo_binary that prints 42, and a slo_test with one true and one false test.
set -euo pipefail
binary=$1 failing_test=$2

expect() {
  [[ $2 == "$3" ]] || { echo "$1 is '$2', want '$3'" && exit 1; }
}

output=$("$binary")
expect "the binary's output" "$output" 42

status=0
# The inner test must not write this one's result file.
report=$(env -u XML_OUTPUT_FILE "$failing_test") || status=$?
expect "the failing test's exit status" "$status" 1
expect "the report's last line" "${report##*$'\n'}" "1 passed, 1 failed"
