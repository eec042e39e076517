#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "../size.h"

static long count_primes(long limit) {
  bool *prime = malloc(limit + 1);
  memset(prime, true, limit + 1);
  long count = 0;
  for (long n = 2; n <= limit; n++) {
    if (prime[n]) {
      count++;
      for (long multiple = n * n; multiple <= limit; multiple += n) prime[multiple] = false;
    }
  }
  free(prime);
  return count;
}

int main(int argc, char **argv) {
  long limit = argument(argc, argv, 0), rounds = argument(argc, argv, 1), total = 0;
  for (long round = 0; round < rounds; round++) total += count_primes(limit + round);
  printf("%ld\n", total);
}
