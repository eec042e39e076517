#include <stdbool.h>
#include <stdio.h>

#include "../size.h"

static int count_flips(const int *order, int *stack, long n) {
  for (long i = 0; i < n; i++) stack[i] = order[i];
  int flips = 0;
  for (int top = stack[0]; top != 0; top = stack[0]) {
    for (int low = 0, high = top; low < high; low++, high--) {
      int held = stack[low];
      stack[low] = stack[high];
      stack[high] = held;
    }
    flips++;
  }
  return flips;
}

static bool permute(int *order, int *turns, long n) {
  for (long last = 1; last < n; last++) {
    int first = order[0];
    for (long i = 0; i < last; i++) order[i] = order[i + 1];
    order[last] = first;
    if (turns[last] < last) {
      turns[last]++;
      return true;
    }
    turns[last] = 0;
  }
  return false;
}

int main(int argc, char **argv) {
  long n = argument(argc, argv, 0);
  int *order = calloc(n, sizeof *order), *stack = calloc(n, sizeof *stack), *turns = calloc(n, sizeof *turns);
  for (int i = 0; i < n; i++) order[i] = i;
  int checksum = 0, sign = 1, most = 0;
  for (long rounds = argument(argc, argv, 1); rounds > 0; rounds--) {
    do {
      int flips = count_flips(order, stack, n);
      checksum += sign * flips;
      sign = -sign;
      if (flips > most) most = flips;
    } while (permute(order, turns, n));
  }
  printf("%d %d\n", checksum, most);
  free(order);
  free(stack);
  free(turns);
}
