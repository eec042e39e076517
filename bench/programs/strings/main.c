#include <stdio.h>
#include <string.h>

#include "../size.h"

typedef struct {
  char *bytes;
  size_t length, capacity;
} Builder;

static inline void add_bytes(Builder *text, const char *bytes, size_t count) {
  if (text->length + count > text->capacity) {
    text->capacity = 2 * text->capacity + count;
    text->bytes = realloc(text->bytes, text->capacity);
  }
  memcpy(text->bytes + text->length, bytes, count);
  text->length += count;
}

static inline void add(Builder *text, const char *more) { add_bytes(text, more, strlen(more)); }

static void add_number(Builder *text, unsigned long n) {
  char digits[20], *end = digits + sizeof digits, *start = end;
  do *--start = '0' + n % 10;
  while (n /= 10);
  add_bytes(text, start, end - start);
}

static Builder render(long first, long count) {
  static const char *const colours[] = {"red", "green", "blue", "ultramarine", "ochre"};
  Builder text = {0};
  for (long id = first; id < first + count; id++) {
    add(&text, "{\"id\":");
    add_number(&text, id);
    add(&text, ",\"colour\":\"");
    add(&text, colours[id % 5]);
    add(&text, "\"}\n");
  }
  return text;
}

int main(int argc, char **argv) {
  long n = argument(argc, argv, 0), rounds = argument(argc, argv, 1), length = 0, checksum = 0;
  for (long round = 0; round < rounds; round++) {
    Builder text = render(round * n, n);
    length += text.length;
    for (size_t at = 0; at < text.length; at += 61) checksum += text.bytes[at];
    free(text.bytes);
  }
  printf("%ld %ld\n", length, checksum);
}
