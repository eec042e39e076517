#include <stdio.h>

#include "../size.h"

static long escape(double cr, double ci) {
  double zr = 0, zi = 0;
  for (long step = 0; step < 100; step++) {
    double rr = zr * zr, ii = zi * zi;
    if (rr + ii > 4.0) return step;
    zi = 2.0 * zr * zi + ci;
    zr = rr - ii + cr;
  }
  return 100;
}

int main(int argc, char **argv) {
  long n = argument(argc, argv, 0), inside = 0, total = 0;
  double scale = 2.0 / n;
  for (long y = 0; y < n; y++) {
    double ci = y * scale - 1.0;
    for (long x = 0; x < n; x++) {
      long steps = escape(x * scale - 1.5, ci);
      total += steps;
      if (steps == 100) inside++;
    }
  }
  printf("%ld %ld\n", inside, total);
}
