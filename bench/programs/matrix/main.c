#include <stdio.h>

#include "../size.h"

static double **generate(long n, long seed) {
  double **rows = malloc(n * sizeof *rows);
  for (long i = 0; i < n; i++) {
    rows[i] = malloc(n * sizeof **rows);
    for (long j = 0; j < n; j++) rows[i][j] = (double)((i * seed + j) % 17) / (8 * n);
  }
  return rows;
}

static double **multiply(double **a, double **b, long n) {
  double **product = malloc(n * sizeof *product);
  for (long i = 0; i < n; i++) {
    double *row = calloc(n, sizeof *row);
    for (long k = 0; k < n; k++) {
      double factor = a[i][k];
      const double *other = b[k];
      for (long j = 0; j < n; j++) row[j] += factor * other[j];
    }
    product[i] = row;
  }
  return product;
}

static void release(double **rows, long n) {
  for (long i = 0; i < n; i++) free(rows[i]);
  free(rows);
}

int main(int argc, char **argv) {
  long n = argument(argc, argv, 0);
  double **a = generate(n, 3), **b = generate(n, 5);
  for (long rounds = argument(argc, argv, 1); rounds > 0; rounds--) {
    double **product = multiply(a, b, n);
    release(a, n);
    a = product;
  }
  double trace = 0;
  for (long i = 0; i < n; i++) trace += a[i][i];
  printf("%ld\n", (long)(trace * 1e12));
  release(a, n);
  release(b, n);
}
