// Makes a program end its standard error with the most bytes that it ever had resident.
#include <stdio.h>
#include <sys/resource.h>

__attribute__((destructor)) static void report(void) {
  long bytes = 0;
#ifdef __linux__
  // Here getrusage would include what the parent had before the exec.
  FILE *status = fopen("/proc/self/status", "r");
  char line[256];
  while (status && fgets(line, sizeof line, status))
    if (sscanf(line, "VmHWM: %ld", &bytes) == 1) bytes *= 1024;
#else
  struct rusage usage;
  if (getrusage(RUSAGE_SELF, &usage) == 0) bytes = usage.ru_maxrss;
#endif
  fprintf(stderr, "%ld\n", bytes);
}
