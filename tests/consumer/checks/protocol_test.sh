#!/usr/bin/env bash
# A slo_test writes JUnit, and obeys Bazel's filter and shards.
set -euo pipefail
# shellcheck source=tests/consumer/checks/expect.sh
. checks/expect.sh

run 1 env XML_OUTPUT_FILE="$TEST_TMPDIR/xml" "$1"
run 0 cat "$TEST_TMPDIR/xml"
shows 'tests="4" failures="1" errors="2"' 'name="fails &lt;&#34;&amp;&gt;"' '<system-out>&lt;&amp;&gt; ]]&gt;'

run 0 env TESTBRIDGE_TEST_ONLY=pass "$1"
shows "1 passed, 0 failed"

export TEST_TOTAL_SHARDS=2 TEST_SHARD_STATUS_FILE=$TEST_TMPDIR/sharded
run 1 env TEST_SHARD_INDEX=0 "$1"
shows "1 passed, 1 failed" "error checks/verdicts.slo: crashes"
run 1 env TEST_SHARD_INDEX=1 "$1"
shows "0 passed, 2 failed" fails traps
run 0 test -e "$TEST_SHARD_STATUS_FILE"
