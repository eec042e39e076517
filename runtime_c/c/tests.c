// Running the tests without a host. Filters, operands and Bazel's protocol are the host's job.
#include "internal.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

// Returns the test's exit status, which is not 0 or SLO_FAILURE if it gave no verdict.
static int run_test(const slo_entry *test) {
  pid_t child = fork();
  if (child == 0) exit(slo_run_entry(test) ? 0 : SLO_FAILURE);
  int status;
  if (child < 0 || waitpid(child, &status, 0) < 0) {
    fprintf(stderr, "error: cannot run a test: %s\n", strerror(errno));
    exit(SLO_MISUSE);
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : SLO_TRAPPED;
}

int slo_run_tests(void) {
  const slo_module *module = slo_current.module;
  unsigned passed = 0, failed = 0;
  for (uint32_t i = 0; i < module->entry_count; i++) {
    const slo_entry *entry = &module->entries[i];
    if (!entry->test) continue;
    int status = run_test(entry);
    if (status == SLO_MISUSE || status == SLO_PIPE_CLOSED) return status;
    passed += status == 0;
    failed += status != 0;
    const char *verdict = status == 0 ? "pass  " : status == SLO_FAILURE ? "fail  " : "error ";
    slo_write(verdict, strlen(verdict));
    slo_print(entry->test);
    slo_write("\n", 1);
    slo_flush(); // or the next child would inherit the line
  }
  char summary[64];
  int length = snprintf(summary, sizeof summary, "%u passed, %u failed\n", passed, failed);
  slo_write(summary, (size_t)length);
  slo_flush();
  return failed ? SLO_FAILURE : 0;
}
