// Objects, buffers and raw memory.
//
// Small objects and buffers come from one free list for each size. Their owner knows the size, so
// they need no header. Each thread has its own lists, and no chunk is ever freed, so any thread may
// delete what another made; a depot brings those objects back into use. Under AddressSanitizer
// everything comes from malloc, where the sanitizer can watch it.
#include "internal.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { GRAIN = 8, LARGEST_SMALL = 256, CHUNK_SIZE = 64 << 10 };

typedef struct free_object {
  struct free_object *next;
} free_object;

static _Thread_local free_object *free_lists[LARGEST_SMALL / GRAIN + 1];
static _Thread_local char *chunk;       // where the unused part of the latest chunk starts
static _Thread_local size_t chunk_left; // and its size

void slo_prepare_heap(void) {
#if defined(M_ARENA_MAX) && !SLO_SANITIZED
  // A thread's own arena grows slowly and reserves much address space.
  if (!slo_current.module->is_parallel) mallopt(M_ARENA_MAX, 1);
  // glibc keeps up to twice the largest mapping that it has seen freed, and gives the rest back. From
  // a lower start, a loop that builds and drops a few large values faults their pages in every time.
  // Setting the thresholds with mallopt would stop them from adapting further.
  void *volatile untouched = malloc(2 << 20);
  free(untouched);
#endif
}

static void *checked(void *memory) {
  if (!memory) slo_exhausted(SLO_NO_MEMORY);
  return memory;
}

static void *allocate(size_t size) {
  slo_before_malloc(size);
  return checked(malloc(size));
}

// Out of line, so that the common case saves no registers.
__attribute__((noinline)) static void deallocate(void *memory, size_t size) {
  slo_before_free(size);
  free(memory);
}

static bool is_small(uint64_t size) { return !SLO_SANITIZED && size <= LARGEST_SMALL; }

static size_t grains(uint64_t size) { return (size + GRAIN - 1) / GRAIN; }

// Whole free lists, by size. Without them, a thread that only frees what another makes would hoard it.
static struct {
  free_object **lists;
  size_t count, room;
} depot[LARGEST_SMALL / GRAIN + 1];
static pthread_mutex_t depot_lock = PTHREAD_MUTEX_INITIALIZER;

void slo_share_free_memory(void) {
  slo_before_free(0); // the depot has a lock too
  pthread_mutex_lock(&depot_lock);
  for (size_t size = 0; size <= LARGEST_SMALL / GRAIN; size++) {
    if (!free_lists[size]) continue;
    if (depot[size].count == depot[size].room) {
      size_t room = 2 * depot[size].room + 8;
      free_object **lists = realloc(depot[size].lists, room * sizeof *lists);
      if (!lists) break;
      depot[size].lists = lists;
      depot[size].room = room;
    }
    depot[size].lists[depot[size].count++] = free_lists[size];
    free_lists[size] = NULL;
  }
  pthread_mutex_unlock(&depot_lock);
}

static free_object *take_from_depot(size_t size) {
  pthread_mutex_lock(&depot_lock);
  free_object *list = depot[size].count > 0 ? depot[size].lists[--depot[size].count] : NULL;
  pthread_mutex_unlock(&depot_lock);
  if (list) free_lists[size] = list->next;
  return list;
}

// Out of line, so that the common case saves no registers.
__attribute__((noinline)) static void *new_from_malloc(uint64_t size) {
  if (!is_small(size)) return allocate(size);
  slo_before_malloc(0); // the depot has a lock too
  free_object *shared = take_from_depot(grains(size));
  if (shared) return shared;
  size_t taken = grains(size) * GRAIN;
  char *object = allocate(CHUNK_SIZE);
  chunk = object + taken;
  chunk_left = CHUNK_SIZE - taken;
  return object;
}

void *slo_new(uint64_t size) {
  if (!is_small(size)) return new_from_malloc(size);
  free_object **list = &free_lists[grains(size)], *object = *list;
  if (object) {
    *list = object->next;
    return object;
  }
  size_t taken = grains(size) * GRAIN;
  if (chunk_left < taken) return new_from_malloc(size);
  chunk += taken;
  chunk_left -= taken;
  return chunk - taken;
}

void slo_delete(void *object, uint64_t size) {
  if (!is_small(size)) {
    deallocate(object, size);
    return;
  }
  free_object **list = &free_lists[grains(size)], *freed = object;
  freed->next = *list;
  *list = freed;
}

static size_t total_size(uint64_t count, uint64_t element_size) {
  uint64_t size;
  if (__builtin_mul_overflow(count, element_size, &size) || size > PTRDIFF_MAX) {
    slo_exhausted(SLO_NO_MEMORY);
  }
  return size;
}

void *slo_new_buffer(uint64_t count, uint64_t element_size) {
  return count ? slo_new(total_size(count, element_size)) : NULL;
}

void *slo_grow_buffer(void *buffer, uint64_t old_size, uint64_t count, uint64_t element_size) {
  if (!is_small(old_size)) {
    slo_before_free(old_size);
    return slo_resize_raw(buffer, count, element_size);
  }
  void *larger = slo_new(total_size(count, element_size));
  if (buffer) {
    memcpy(larger, buffer, old_size);
    slo_delete(buffer, old_size);
  }
  return larger;
}

void *slo_new_raw(uint64_t count, uint64_t element_size) {
  return count ? allocate(total_size(count, element_size)) : NULL;
}

void *slo_resize_raw(void *memory, uint64_t count, uint64_t element_size) {
  size_t size = total_size(count, element_size);
  slo_before_malloc(size);
  return checked(realloc(memory, size));
}

void slo_free_raw(void *memory) { deallocate(memory, 0); }

typedef struct {
  void *object;
  slo_destroyer *destroy;
} postponed_object;

static _Thread_local postponed_object *postponed;
static _Thread_local size_t postponed_count, postponed_capacity;

void slo_postpone(void *object, slo_destroyer *destroy) {
  if (postponed_count == postponed_capacity) {
    postponed_capacity = postponed_capacity ? 2 * postponed_capacity : 16;
    postponed = slo_resize_raw(postponed, postponed_capacity, sizeof *postponed);
  }
  postponed[postponed_count++] = (postponed_object){object, destroy};
}

void slo_destroy_postponed(void) {
  if (!postponed) return;
  while (postponed_count > 0) {
    postponed_object next = postponed[--postponed_count];
    next.destroy(next.object, 1); // not level 0, which would come back here
  }
  deallocate(postponed, postponed_capacity * sizeof *postponed);
  postponed = NULL;
  postponed_capacity = 0;
}
