// The program's stack: large, committed only as it is used, and with a guard at its end. Generated
// code probes each page of a large frame, so it cannot step over the guard.
#include "internal.h"

#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#ifndef MAP_NORESERVE
#define MAP_NORESERVE 0
#endif

enum {
  BYTES_PER_CALL = 16 << 10,
  LEAST_WANTED = 1 << 30,
  GUARD_SIZE = 256 << 10, // also the unit of a stack's size, being a multiple of any page's
  SIGNAL_STACK_SIZE = 256 << 10,
};

// The mapping of a stack is its guard, the stack itself and a stack for the signal handler.
typedef struct {
  char *guard;
  size_t size;
  int32_t (*run)(void);
} thread_start;

static _Thread_local char *guard;
static const int fault_signals[] = {SIGSEGV, SIGBUS};
static struct sigaction displaced_actions[2];

static void on_fault(int number, siginfo_t *info, void *context) {
  (void)context;
  if (guard && (uintptr_t)info->si_addr - (uintptr_t)guard < GUARD_SIZE) slo_exhausted(SLO_NO_STACK);
  // Not ours. The instruction faults again on return; a signal that was sent must be sent again.
  sigaction(number, &displaced_actions[number == SIGBUS], NULL);
  if (info->si_code <= 0) raise(number);
}

static void *stack_thread(void *argument) {
  thread_start start = *(thread_start *)argument;
  guard = start.guard;
  stack_t ours = {.ss_sp = guard + GUARD_SIZE + start.size, .ss_size = SIGNAL_STACK_SIZE}, displaced;
  sigaltstack(&ours, &displaced);
  int32_t value = start.run();
  sigaltstack(&displaced, NULL);
  return (void *)(intptr_t)value;
}

static uint64_t at_most(uint64_t size, uint64_t limit) { return size < limit ? size : limit; }

uint64_t slo_memory_share(void) {
  uint64_t size = UINT64_MAX;
  long pages = sysconf(_SC_PHYS_PAGES), page_size = sysconf(_SC_PAGESIZE);
  if (pages > 0 && page_size > 0) size = at_most(size, (uint64_t)pages * (uint64_t)page_size / 2);
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) == 0) size = at_most(size, limit.rlim_cur / 4);
  if (getrlimit(RLIMIT_DATA, &limit) == 0) size = at_most(size, limit.rlim_cur / 4);
  return size;
}

// The stack must run out before the machine does, and leave most of any limit to the heap.
static uint64_t wanted_size(const slo_entry *entry) {
  uint64_t size = (uint64_t)entry->call_depth * BYTES_PER_CALL;
  return at_most(size < LEAST_WANTED ? LEAST_WANTED : size, slo_memory_share());
}

// Returns where the mapping starts, or null. The description of the thread lies at the very end.
static char *start_thread(pthread_t *thread, int32_t (*run)(void), size_t size) {
  size_t whole = GUARD_SIZE + size + SIGNAL_STACK_SIZE;
  char *base = mmap(NULL, whole, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (base == MAP_FAILED) return NULL;
  thread_start *start = (thread_start *)(void *)(base + whole) - 1;
  *start = (thread_start){base, size, run};
  bool started = false;
  pthread_attr_t attributes;
  if (mprotect(base, GUARD_SIZE, PROT_NONE) == 0 && pthread_attr_init(&attributes) == 0) {
    started = pthread_attr_setstack(&attributes, base + GUARD_SIZE, size) == 0 &&
              pthread_create(thread, &attributes, stack_thread, start) == 0;
    pthread_attr_destroy(&attributes);
  }
  if (!started) munmap(base, whole);
  return started ? base : NULL;
}

static size_t stack_size; // that the program got

int32_t slo_run_on_stack(const slo_entry *entry) {
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  for (int i = 0; i < 2; i++) sigaction(fault_signals[i], &action, &displaced_actions[i]);
  for (uint64_t units = wanted_size(entry) / GUARD_SIZE; units > 0; units /= 2) {
    pthread_t thread;
    stack_size = units * GUARD_SIZE;
    char *base = start_thread(&thread, entry->run, stack_size);
    if (!base) continue;
    void *result;
    pthread_join(thread, &result);
    munmap(base, GUARD_SIZE + stack_size + SIGNAL_STACK_SIZE);
    for (int i = 0; i < 2; i++) sigaction(fault_signals[i], &displaced_actions[i], NULL);
    return (int32_t)(intptr_t)result;
  }
  slo_exhausted(SLO_NO_STACK);
}

// A worker's stack is no smaller than the program's, so it does not matter which of them runs a branch.
bool slo_start_worker(int32_t (*work)(void)) {
  struct rlimit limit;
  static uint64_t reserved;
  reserved += stack_size;
  if ((getrlimit(RLIMIT_AS, &limit) == 0 && reserved > limit.rlim_cur / 4) ||
      (getrlimit(RLIMIT_DATA, &limit) == 0 && reserved > limit.rlim_cur / 4)) {
    return false;
  }
  pthread_t thread;
  return start_thread(&thread, work, stack_size) && pthread_detach(thread) == 0;
}
