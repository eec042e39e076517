#!/usr/bin/env bash
# glagol reports the coverage of the sources that SloInfo lists.
set -euo pipefail
# shellcheck source=tests/consumer/checks/expect.sh
. checks/expect.sh

run 0 "$1" test lib/geometry.slo --coverage "$TEST_TMPDIR/lcov"
run 0 cat "$TEST_TMPDIR/lcov"
shows $'SF:lib/geometry.slo\n' $'DA:10,3\n' $'SF:lib/pairs.slo\n' $'DA:4,3\n' $'DA:7,0\n'
