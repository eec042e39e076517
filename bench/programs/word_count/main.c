#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "../size.h"

enum { VOCABULARY = 20000, LONGEST = 9, WORDS_IN_LINE = 12 };

typedef struct {
  char *word;
  uint64_t hash;
  long length, count;
} Entry;

// Open addressing with linear probing, at most half full.
typedef struct {
  Entry *entries;
  size_t capacity, size;
} Table;

static char *duplicate(const char *text, long length) {
  char *copy = malloc(length + 1);
  memcpy(copy, text, length);
  copy[length] = 0;
  return copy;
}

static Entry *find(const Table *table, const char *word, long length, uint64_t hash) {
  for (size_t slot = hash;; slot++) {
    Entry *entry = &table->entries[slot & (table->capacity - 1)];
    if (!entry->word || (entry->hash == hash && entry->length == length && memcmp(entry->word, word, length) == 0))
      return entry;
  }
}

static void grow(Table *table) {
  Table larger = {calloc(2 * table->capacity, sizeof(Entry)), 2 * table->capacity, table->size};
  for (size_t i = 0; i < table->capacity; i++) {
    Entry entry = table->entries[i];
    if (entry.word) *find(&larger, entry.word, entry.length, entry.hash) = entry;
  }
  free(table->entries);
  *table = larger;
}

static void count(Table *table, const char *word, long length) {
  uint64_t hash = 0xcbf29ce484222325;
  for (long i = 0; i < length; i++) hash = (hash ^ (unsigned char)word[i]) * 0x100000001b3;
  Entry *entry = find(table, word, length, hash);
  if (entry->word) {
    entry->count++;
    return;
  }
  *entry = (Entry){duplicate(word, length), hash, length, 1};
  if (2 * ++table->size > table->capacity) grow(table);
}

static int is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

static void count_words(Table *table, const char *line) {
  for (const char *at = line; *at;) {
    const char *start = at;
    while (*at && !is_space(*at)) at++;
    if (at > start) count(table, start, at - start);
    if (*at) at++;
  }
}

static long next(long *random, long limit) {
  *random = *random * 48271 % 2147483647;
  return *random % limit;
}

static char **generate(long count) {
  long random = 1;
  char **vocabulary = malloc(VOCABULARY * sizeof *vocabulary), **lines = malloc(count * sizeof *lines);
  char text[WORDS_IN_LINE * (LONGEST + 1)];
  for (int i = 0; i < VOCABULARY; i++) {
    long length = 2 + next(&random, LONGEST - 1);
    for (long j = 0; j < length; j++) text[j] = 'a' + next(&random, 26);
    vocabulary[i] = duplicate(text, length);
  }
  for (long i = 0; i < count; i++) {
    long length = 0;
    for (int j = 0; j < WORDS_IN_LINE; j++) {
      long among = 1 + next(&random, VOCABULARY);
      for (const char *c = vocabulary[next(&random, among)]; *c; c++) text[length++] = *c;
      text[length++] = ' ';
    }
    lines[i] = duplicate(text, length);
  }
  for (int i = 0; i < VOCABULARY; i++) free(vocabulary[i]);
  free(vocabulary);
  return lines;
}

int main(int argc, char **argv) {
  long n = argument(argc, argv, 0), most = 0, checksum = 0;
  char **lines = generate(n);
  Table counts = {calloc(8, sizeof(Entry)), 8, 0};
  for (long rounds = argument(argc, argv, 1); rounds > 0; rounds--)
    for (long i = 0; i < n; i++) count_words(&counts, lines[i]);
  for (size_t i = 0; i < counts.capacity; i++) {
    Entry entry = counts.entries[i];
    if (entry.count > most) most = entry.count;
    checksum += entry.length * entry.count;
    free(entry.word);
  }
  printf("%zu %ld %ld\n", counts.size, most, checksum);
  free(counts.entries);
  for (long i = 0; i < n; i++) free(lines[i]);
  free(lines);
}
