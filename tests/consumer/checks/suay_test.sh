#!/usr/bin/env bash
# A Suay program links its srcs and its transitive deps, generated or not, and nothing else.
set -euo pipefail
# shellcheck source=tests/consumer/checks/expect.sh
. checks/expect.sh
report=$1 generated=$2 forgetful=$3 not_ascii=$4

run 0 "$report"
shows $'report 7\n6'
run 0 "$generated"
shows 42
run 101 "$forgetful"
shows "E-IMPORT suay/app/report.suay:1:8" "suay/lib/banner.suay"
run 1 "$not_ascii"
shows "+total := fold @ (fn(sum n) sum + n) @ 0"
