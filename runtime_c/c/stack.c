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
};

static char *guard;
static char signal_stack[128 << 10];
static const int fault_signals[] = {SIGSEGV, SIGBUS};
static struct sigaction displaced_actions[2];

static void on_fault(int number, siginfo_t *info, void *context) {
  (void)context;
  if ((uintptr_t)info->si_addr - (uintptr_t)guard < GUARD_SIZE) slo_exhausted(SLO_NO_STACK);
  // Not ours. The instruction faults again on return; a signal that was sent must be sent again.
  sigaction(number, &displaced_actions[number == SIGBUS], NULL);
  if (info->si_code <= 0) raise(number);
}

static void *stack_thread(void *entry) {
  stack_t ours = {.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, displaced;
  sigaltstack(&ours, &displaced);
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  for (int i = 0; i < 2; i++) sigaction(fault_signals[i], &action, &displaced_actions[i]);

  int32_t value = ((const slo_entry *)entry)->run();

  for (int i = 0; i < 2; i++) sigaction(fault_signals[i], &displaced_actions[i], NULL);
  sigaltstack(&displaced, NULL);
  return (void *)(intptr_t)value;
}

static uint64_t at_most(uint64_t size, uint64_t limit) { return size < limit ? size : limit; }

// The stack must run out before the machine does, and leave most of any limit to the heap.
static uint64_t wanted_size(const slo_entry *entry) {
  uint64_t size = (uint64_t)entry->call_depth * BYTES_PER_CALL;
  if (size < LEAST_WANTED) size = LEAST_WANTED;
  long pages = sysconf(_SC_PHYS_PAGES), page_size = sysconf(_SC_PAGESIZE);
  if (pages > 0 && page_size > 0) size = at_most(size, (uint64_t)pages * (uint64_t)page_size / 2);
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) == 0) size = at_most(size, limit.rlim_cur / 4);
  if (getrlimit(RLIMIT_DATA, &limit) == 0) size = at_most(size, limit.rlim_cur / 4);
  return size;
}

static bool run_with_stack(const slo_entry *entry, size_t size, void **result) {
  int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
  guard = mmap(NULL, GUARD_SIZE + size, PROT_READ | PROT_WRITE, flags, -1, 0);
  if (guard == MAP_FAILED) return false;
  bool ran = false;
  pthread_attr_t attributes;
  if (mprotect(guard, GUARD_SIZE, PROT_NONE) == 0 && pthread_attr_init(&attributes) == 0) {
    pthread_t thread;
    ran = pthread_attr_setstack(&attributes, guard + GUARD_SIZE, size) == 0 &&
          pthread_create(&thread, &attributes, stack_thread, (void *)entry) == 0;
    if (ran) pthread_join(thread, result);
    pthread_attr_destroy(&attributes);
  }
  munmap(guard, GUARD_SIZE + size);
  return ran;
}

int32_t slo_run_on_stack(const slo_entry *entry) {
  for (uint64_t units = wanted_size(entry) / GUARD_SIZE; units > 0; units /= 2) {
    void *result;
    if (run_with_stack(entry, units * GUARD_SIZE, &result)) return (int32_t)(intptr_t)result;
  }
  slo_exhausted(SLO_NO_STACK);
}
