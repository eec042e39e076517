// A module written by hand, in place of generated code. Its argument names what its main does.
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "slovo.h"

static const char *scenario;
static const slo_string *files[1];
static slo_fault faults[9];

static slo_string *text(const char *s) { return slo_pack(s, (int64_t)strlen(s)); }

static void print_and_delete(slo_string *s) {
  slo_print(s);
  slo_delete_string(s);
}

static void show(int64_t n) {
  slo_print_integer((uint64_t)n, 1);
  print_and_delete(text(" "));
}

static void strings(void) {
  slo_string *parts[] = {slo_decimal(1ull << 63, 1), slo_pack(NULL, 0), slo_decimal(~0ull, 0), text(" ")};
  print_and_delete(slo_concat((const slo_string *const *)parts, 4));
  for (int i = 0; i < 4; i++) slo_delete_string(parts[i]);

  slo_string *ascending[] = {text(""), text("a"), slo_pack("a\0", 2), text("b"), text("\xff")};
  int wrong = 0;
  for (int i = 0; i < 5; i++) {
    for (int j = 0; j < 5; j++) {
      int32_t order = slo_order(ascending[i], ascending[j]);
      wrong += (order < 0) != (i < j) || (order > 0) != (i > j);
    }
  }
  show(wrong);
  for (int i = 0; i < 5; i++) slo_delete_string(ascending[i]);
}

// Shows how many bytes of live objects were overwritten through others, as objects come and go.
static void objects(void) {
  enum { COUNT = 3000 };
  static unsigned char *live[COUNT];
  int spoiled = 0;
  for (size_t step = 1; step <= 3; step++) {
    for (size_t i = 0; i < COUNT; i += step) {
      if (live[i]) slo_delete(live[i], 8 + i % 300);
    }
    for (size_t i = 0; i < COUNT; i += step) live[i] = memset(slo_new(8 + i % 300), (int)i, 8 + i % 300);
  }
  for (size_t i = 0; i < COUNT; i++) {
    for (size_t j = 0; j < 8 + i % 300; j++) spoiled += live[i][j] != (unsigned char)i;
    slo_delete(live[i], 8 + i % 300);
  }
  show(spoiled);
}

enum { PARCELS = 2000 };

// Checks and deletes the strings that another thread made, and makes new ones in their place.
static void *replace_parcels(void *parcels) {
  slo_string **s = parcels;
  for (int i = 0; i < PARCELS; i++) {
    slo_string *next = slo_decimal((uint64_t)i, 0);
    if (s[i] && slo_order(s[i], next) != 0) return parcels;
    if (s[i]) slo_delete_string(s[i]);
    s[i] = next;
  }
  return NULL;
}

// Shows how many threads found a string spoiled. Two run at a time, and each string outlives its maker.
static void threads(void) {
  static slo_string *parcels[2][PARCELS];
  int spoiled = 0;
  for (int round = 0; round < 20; round++) {
    pthread_t thread[2];
    for (int i = 0; i < 2; i++) pthread_create(&thread[i], NULL, replace_parcels, parcels[i]);
    for (int i = 0; i < 2; i++) {
      void *failure;
      pthread_join(thread[i], &failure);
      spoiled += failure != NULL;
    }
  }
  show(spoiled);
}

static int destroyed;

static void destroy(void *object, int32_t level) {
  slo_delete(object, 8);
  destroyed += level;
  if (destroyed <= 50) slo_postpone(slo_new(8), destroy);
}

static void postponed(void) {
  for (int i = 0; i < 100; i++) slo_postpone(slo_new(8), destroy);
  slo_destroy_postponed();
  show(destroyed);
}

static int recurse(volatile char *outer) {
  volatile char frame[2000];
  frame[0] = outer[0];
  return frame[0] ? 0 : recurse(frame) + frame[0];
}

static int32_t run(void) {
  show(1);
  if (!strcmp(scenario, "strings")) strings();
  if (!strcmp(scenario, "objects")) objects();
  if (!strcmp(scenario, "threads")) threads();
  if (!strcmp(scenario, "postponed")) postponed();
  if (!strcmp(scenario, "trap")) slo_trap(0, 0, -1, 2, 0);
  if (!strcmp(scenario, "overflow")) slo_new_buffer(1ull << 61, 8);
  if (!strcmp(scenario, "recurse")) recurse(&(char){0});
  return 256 + 7;
}

int main(int argc, char **argv) {
  scenario = argv[argc - 1];
  files[0] = text("a.slo");
  faults[0] = (slo_fault){text("Code"), text("%d and %d")};
  faults[5] = (slo_fault){text("Stack"), text("full")};
  faults[6] = (slo_fault){text("Heap"), text("full")};
  static const slo_site site = {.line = 9, .column = 3, .last_line = 10};
  static const slo_entry entry = {.run = run, .call_depth = 10};
  static const slo_module module = {faults, files, &site, &entry, 1, 0, 0};
  return slo_main(&module, argc, argv);
}
