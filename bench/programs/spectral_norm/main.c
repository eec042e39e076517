#include <math.h>
#include <stdio.h>

#include "../size.h"

static double entry(long i, long j) {
  long diagonal = i + j;
  return 1.0 / (diagonal * (diagonal + 1) * 0.5 + (i + 1));
}

static void times(const double *x, double *y, long n) {
  for (long i = 0; i < n; i++) {
    double sum = 0;
    for (long j = 0; j < n; j++) sum += x[j] * entry(i, j);
    y[i] = sum;
  }
}

static void times_transposed(const double *x, double *y, long n) {
  for (long i = 0; i < n; i++) {
    double sum = 0;
    for (long j = 0; j < n; j++) sum += x[j] * entry(j, i);
    y[i] = sum;
  }
}

int main(int argc, char **argv) {
  long n = argument(argc, argv, 0);
  double *u = malloc(n * sizeof *u), *v = malloc(n * sizeof *v), *between = malloc(n * sizeof *between);
  for (long i = 0; i < n; i++) u[i] = 1;
  for (int round = 0; round < 10; round++) {
    times(u, between, n);
    times_transposed(between, v, n);
    times(v, between, n);
    times_transposed(between, u, n);
  }
  double uv = 0, vv = 0;
  for (long i = 0; i < n; i++) {
    uv += u[i] * v[i];
    vv += v[i] * v[i];
  }
  printf("%ld\n", (long)(sqrt(uv / vv) * 1e12));
  free(u);
  free(v);
  free(between);
}
