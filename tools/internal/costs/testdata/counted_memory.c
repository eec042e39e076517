// Stands in for memory.c, and ends the output with the bytes allocated and the most ever resident.
#define slo_new uncounted_new
#define slo_new_buffer uncounted_new_buffer
#define slo_grow_buffer uncounted_grow_buffer
#include "memory.c"
#undef slo_new
#undef slo_new_buffer
#undef slo_grow_buffer

#include <stdio.h>
#include <sys/resource.h>

static _Atomic unsigned long long allocated;

void *slo_new(uint64_t size) {
  allocated += size;
  return uncounted_new(size);
}

void *slo_new_buffer(uint64_t count, uint64_t element_size) {
  allocated += count * element_size;
  return uncounted_new_buffer(count, element_size);
}

void *slo_grow_buffer(void *buffer, uint64_t old_size, uint64_t count, uint64_t element_size) {
  allocated += count * element_size;
  return uncounted_grow_buffer(buffer, old_size, count, element_size);
}

static long peak_resident(void) {
#ifdef __linux__
  // Here getrusage would include what the parent had before the exec.
  FILE *status = fopen("/proc/self/status", "r");
  char line[256];
  long kilobytes = 0;
  while (status && fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %ld", &kilobytes);
  return kilobytes * 1024;
#else
  struct rusage usage;
  return getrusage(RUSAGE_SELF, &usage) == 0 ? usage.ru_maxrss : 0;
#endif
}

__attribute__((destructor)) static void report(void) {
  printf("%llu %ld\n", (unsigned long long)allocated, peak_resident());
}
