// The sizes that a benchmark is given as arguments.
#include <stdlib.h>

static inline long argument(int argc, char **argv, int position) {
  if (position + 1 >= argc) exit(2);
  return atol(argv[position + 1]);
}
