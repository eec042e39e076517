# shellcheck shell=bash
# Assertions for the tests beside this file.

# The programs that they run must not take this test's protocol for their own.
unset XML_OUTPUT_FILE TESTBRIDGE_TEST_ONLY

# run STATUS COMMAND... leaves what COMMAND prints in $output, and fails unless it ends with STATUS.
run() {
  local want=$1 status=0
  shift
  output=$("$@" 2>&1) || status=$?
  ((status == want)) || { echo "$* ended with $status, want $want:"$'\n'"$output" && exit 1; }
}

# shows TEXT... fails unless $output contains each TEXT.
shows() {
  local text
  for text; do
    [[ $output == *"$text"* ]] || { echo "'$text' is not in:"$'\n'"$output" && exit 1; }
  done
}
