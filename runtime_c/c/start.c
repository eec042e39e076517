// Choosing what to run: the entry that a host names, or what the executable was built for.
#include "internal.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

slo_run slo_current;

int32_t slo_run_entry(const slo_entry *entry) {
  slo_current.entry = entry;
  slo_prepare_heap();
  int32_t value = slo_run_on_stack(entry);
  slo_flush();
  slo_end_display();
  return value;
}

void slo_exit(int32_t status) {
  bool is_test = slo_current.entry->test;
  slo_flush();
  if (slo_current.host < 0) slo_leave(is_test ? SLO_FAILURE : status & 0xff);
  slo_report_value(is_test ? 0 : status);
  _exit(0);
}

// A request is "DESCRIPTOR ENTRY BY_LINE [NO_FILES [OBSERVED [DISPLAY]]]". Entry 0 is main, and the
// tests follow. The next three are 1 to flush each line, to refuse every path, and to ask a Suay
// program for its printed result. DISPLAY is the descriptor of a socket to the UI host.
//
// The outcome goes to DESCRIPTOR as the records of report.c, and the status is 0. Any other status
// is a crash, a sanitizer's finding, or C code that called exit.
static int serve_host(const char *request) {
  const slo_module *module = slo_current.module;
  unsigned entry, by_line, no_files = 0, observed = 0;
  if (sscanf(request, "%9d %9u %1u %1u %1u %9d", &slo_current.host, &entry, &by_line, &no_files, &observed,
             &slo_current.display) < 3 ||
      slo_current.host < 0 || entry >= module->entry_count || !module->entries[entry].run) {
    fprintf(stderr, "error: SLOVO_HOST=\"%s\" names no entry of this executable\n", request);
    return SLO_MISUSE;
  }
  unsetenv("SLOVO_HOST");
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL); // an endless loop must not outlive its host
#endif
  slo_current.by_line = by_line;
  slo_current.no_files = no_files;
  slo_current.observed = observed;
  slo_report_value(slo_run_entry(&module->entries[entry]));
  return 0;
}

int slo_main(const slo_module *module, int argc, char **argv) {
  slo_current = (slo_run){.module = module, .host = -1, .display = -1, .by_line = isatty(STDOUT_FILENO)};
  slo_current.arguments = argv + (argc > 0);
  slo_current.argument_count = argc - (argc > 0);
  // Let write fail instead, so that every way of losing the output is handled in one place.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);

  const char *request = getenv("SLOVO_HOST");
  if (request) return serve_host(request);
  if (module->runs_tests) return slo_run_tests();
  return slo_run_entry(&module->entries[0]) & 0xff;
}

// ThreadSanitizer would otherwise carry on after a race, and wait a second for the idle workers at the end.
const char *__tsan_default_options(void);
const char *__tsan_default_options(void) { return "halt_on_error=1:atexit_sleep_ms=0:allocator_may_return_null=1"; }

#if SLO_SANITIZED
// A refused allocation is a trap, not a finding; and frames must be on the stack that we guard.
const char *__asan_default_options(void);
const char *__asan_default_options(void) {
  return "allocator_may_return_null=1:detect_stack_use_after_return=0";
}
#endif
