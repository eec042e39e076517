// Objects and buffers.
//
// Small objects come from one free list for each size. Their owner knows the size, so they need no
// header. Under AddressSanitizer every object comes from malloc, where the sanitizer can watch it.
#include "internal.h"

#include <stdlib.h>

enum { GRAIN = 8, LARGEST_SMALL = 256, CHUNK_SIZE = 64 << 10 };

typedef struct free_object {
  struct free_object *next;
} free_object;

static _Thread_local free_object *free_lists[LARGEST_SMALL / GRAIN + 1];
static _Thread_local char *chunk;       // where the unused part of the latest chunk starts
static _Thread_local size_t chunk_left; // and its size

static void *checked(void *memory) {
  if (!memory) slo_exhausted(SLO_NO_MEMORY);
  return memory;
}

static bool is_small(uint64_t size) { return !SLO_SANITIZED && size <= LARGEST_SMALL; }

static size_t grains(uint64_t size) { return (size + GRAIN - 1) / GRAIN; }

static void *carve(size_t size) {
  if (chunk_left < size) {
    chunk = checked(malloc(CHUNK_SIZE));
    chunk_left = CHUNK_SIZE;
  }
  void *object = chunk;
  chunk += size;
  chunk_left -= size;
  return object;
}

void *slo_new(uint64_t size) {
  if (!is_small(size)) return checked(malloc(size));
  free_object **list = &free_lists[grains(size)], *object = *list;
  if (!object) return carve(grains(size) * GRAIN);
  *list = object->next;
  return object;
}

void slo_delete(void *object, uint64_t size) {
  if (!is_small(size)) {
    free(object);
    return;
  }
  free_object **list = &free_lists[grains(size)], *freed = object;
  freed->next = *list;
  *list = freed;
}

static size_t buffer_size(uint64_t count, uint64_t element_size) {
  uint64_t size;
  if (__builtin_mul_overflow(count, element_size, &size) || size > PTRDIFF_MAX) {
    slo_exhausted(SLO_NO_MEMORY);
  }
  return size;
}

void *slo_new_buffer(uint64_t count, uint64_t element_size) {
  return count ? checked(malloc(buffer_size(count, element_size))) : NULL;
}

void *slo_grow_buffer(void *buffer, uint64_t count, uint64_t element_size) {
  return checked(realloc(buffer, buffer_size(count, element_size)));
}

void slo_free_buffer(void *buffer) { free(buffer); }

typedef struct {
  void *object;
  slo_destroyer *destroy;
} postponed_object;

static _Thread_local postponed_object *postponed;
static _Thread_local size_t postponed_count, postponed_capacity;

void slo_postpone(void *object, slo_destroyer *destroy) {
  if (postponed_count == postponed_capacity) {
    postponed_capacity = postponed_capacity ? 2 * postponed_capacity : 16;
    postponed = slo_grow_buffer(postponed, postponed_capacity, sizeof *postponed);
  }
  postponed[postponed_count++] = (postponed_object){object, destroy};
}

void slo_destroy_postponed(void) {
  if (!postponed) return;
  while (postponed_count > 0) {
    postponed_object next = postponed[--postponed_count];
    next.destroy(next.object, 1); // not level 0, which would come back here
  }
  free(postponed);
  postponed = NULL;
  postponed_capacity = 0;
}
