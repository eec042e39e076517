// What the runtime's files share. Each includes this first, as it selects the features of libc.
#ifndef SLOVO_INTERNAL_H
#define SLOVO_INTERNAL_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#ifndef _DARWIN_C_SOURCE
#define _DARWIN_C_SOURCE
#endif

#include <stdbool.h>
#include <stddef.h>

#include "slovo.h"

#if defined(__SANITIZE_ADDRESS__)
#define SLO_SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SLO_SANITIZED 1
#endif
#endif
#ifndef SLO_SANITIZED
#define SLO_SANITIZED 0
#endif

// The exit statuses of package stage.
enum { SLO_FAILURE = 1, SLO_MISUSE = 2, SLO_TRAPPED = 101, SLO_PIPE_CLOSED = 141 };

// The faults that the runtime raises itself, numbered as in package engine.
enum { SLO_NO_STACK = 5, SLO_NO_MEMORY = 6, SLO_EFFECT_IN_BRANCH = 14 };

// The run in progress.
typedef struct {
  const slo_module *module;
  const slo_entry *entry;
  int host;     // the descriptor that takes reports, or -1 in a program that stands alone
  int display;  // the connection to the UI host, or -1 if there is none yet
  bool by_line; // flush the output at the end of each line
  bool no_files; // refuse every path
  bool observed; // the host wants the result of a program in another language
  char **arguments;
  int argument_count;
} slo_run;
extern slo_run slo_current;

// start.c: runs an entry, flushes the output and returns the result.
int32_t slo_run_entry(const slo_entry *entry);
// Ends the run early, with nothing dropped. A test fails.
_Noreturn void slo_exit(int32_t status);

// tests.c: runs each test in a process of its own and returns the exit status.
int slo_run_tests(void);

// stack.c: runs an entry on a stack that suits its call depth.
int32_t slo_run_on_stack(const slo_entry *entry);
// Returns half of the machine's memory, or a quarter of a limit on the process if that is less.
uint64_t slo_memory_share(void);
// Starts another thread with such a stack, if it can.
bool slo_start_worker(int32_t (*work)(void));

// par.c. Outside a branch these do nothing, and the first returns false.
bool slo_write_in_branch(const void *bytes, size_t length);
// Returns once all earlier branches have finished, so that a trap can be reported.
void slo_await_turn(void);
// Precede each call into the allocator of libc. The first may wait for earlier branches.
void slo_before_malloc(uint64_t size);
void slo_before_free(uint64_t size);
// Precedes any effect but printing.
void slo_refuse_in_branch(void);

// memory.c
void slo_prepare_heap(void);
// Offers this thread's free objects to all threads.
void slo_share_free_memory(void);
void *slo_resize_raw(void *memory, uint64_t count, uint64_t element_size);

// display.c: returns the reply, which is raw memory, or null.
char *slo_show(const char *request, size_t length, bool wants_reply, size_t *reply_length);
// Waits for slo-ui to end, if this process started one. slo_leave then ends the process too.
void slo_end_display(void);
_Noreturn void slo_leave(int status);

// report.c
void slo_report_value(int32_t value);
// The services of another language's runtime.
bool slo_give_result(const char *text, size_t length, int64_t mode);
_Noreturn void slo_fail(const char *description, size_t length, int64_t status, int64_t report_length);
_Noreturn void slo_exhausted(uint32_t fault);
_Noreturn void slo_output_failed(int error);

// output.c. Flushing, like all that a trap calls, is safe in a signal handler.
void slo_write(const void *bytes, size_t length);
void slo_write_directly(const void *bytes, size_t length); // whatever branch is running
void slo_flush(void);
// Returns 0 or an errno.
int slo_write_all(int descriptor, const void *bytes, size_t length);

// text.c: writes a number at the end of room and returns where it starts.
enum { SLO_DIGITS = 20 }; // of the longest, with its sign
char *slo_digits(char room[SLO_DIGITS], uint64_t bits, bool is_signed);

#endif
