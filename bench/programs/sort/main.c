#include <stdio.h>

#include "../size.h"

static void quicksort(long *items, long first, long last) {
  long pivot = items[first], low = first, high = last;
  while (low <= high) {
    while (items[low] < pivot) low++;
    while (items[high] > pivot) high--;
    if (low <= high) {
      long held = items[low];
      items[low++] = items[high];
      items[high--] = held;
    }
  }
  if (first < high) quicksort(items, first, high);
  if (low < last) quicksort(items, low, last);
}

int main(int argc, char **argv) {
  long n = argument(argc, argv, 0), random = 1, checksum = 0;
  long *items = malloc(n * sizeof *items);
  for (long i = 0; i < n; i++) items[i] = random = random * 48271 % 2147483647;
  quicksort(items, 0, n - 1);
  for (long i = 0; i < n; i++) checksum = (checksum * 31 + items[i]) % 1000000007;
  printf("%ld\n", checksum);
  free(items);
}
