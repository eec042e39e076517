// Running the branches of `par` on a pool of threads, with the outcome of running them in order.
//
// The thread that meets a par takes its branches in order, and idle threads take whichever is next.
// While it waits for those, it helps only with work inside them. So the earliest unfinished branch,
// the leader, is always running, however few threads there are.
//
// Only the leader is heard. Any other keeps its output, and waits at a trap, until it comes to lead.
// A trap ends the process, so later branches need no cancelling: they are merely kept from starting,
// and stopped when they next want memory or meet a par.
#include "internal.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __linux__
#include <sched.h>
#endif

enum {
  MOST_THREADS = 64,
  MOST_HELD_BYTES = 16 << 20,
  MOST_SEARCHED = 256, // forks that a helper looks at. Help is never needed, only welcome
};

typedef struct fork fork_state;

typedef struct {
  fork_state *fork;
  fork_state *inner; // the par that it is waiting for, if any
  uint64_t number;
  bool leads, done;
  bool fails;         // it, or a branch inside it, has trapped
  atomic_bool doomed; // an earlier one has
  char *held; // output
  size_t held_size, held_room;
} branch;

struct fork {
  branch *parent; // null in the program's own code
  const slo_task *tasks;
  branch *branches;
  uint32_t count, started, finished; // the last counts only those before any unfinished one
  uint32_t depth;
  const fork_state *skip;    // an enclosing fork, or else itself; see nest
  bool is_open;              // it has a branch that may yet start
  fork_state *older, *newer; // among those that are open
  fork_state *next_to_doom;
};

// One lock guards all of this and every fork and branch. While a par runs it guards the output too.
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static fork_state *oldest, *newest;
static uint64_t branches_started;
static size_t held_bytes;
static bool has_pool;
static uint64_t most_ahead; // bytes that a thread may take from malloc before its branch must lead

static _Thread_local branch *current;
static _Thread_local bool holds_lock;
static _Thread_local uint64_t ahead;

// If the stack is to run out, it must do so before a lock is taken, be it ours or malloc's, since
// the thread may then wait for ever. The pointer keeps the compiler from shrinking the array.
__attribute__((noinline)) static void probe_stack(void) {
  char reserve[16 << 10];
  volatile char *volatile lowest = reserve;
  *lowest = 0;
}

static void take_lock(void) {
  probe_stack();
  pthread_mutex_lock(&lock);
  holds_lock = true;
}

static void drop_lock(void) {
  holds_lock = false;
  pthread_mutex_unlock(&lock);
}

static void wait_for_change(void) { pthread_cond_wait(&changed, &lock); }

static void close_fork(fork_state *f) {
  if (!f->is_open) return;
  f->is_open = false;
  *(f->older ? &f->older->newer : &oldest) = f->newer;
  *(f->newer ? &f->newer->older : &newest) = f->older;
}

// Output.

// Returns false if there is no memory.
static bool hold(branch *b, const void *bytes, size_t length) {
  if (length > b->held_room - b->held_size) {
    size_t room = 2 * (b->held_size + length);
    char *larger = realloc(b->held, room);
    if (!larger) return false;
    b->held = larger;
    b->held_room = room;
  }
  if (length > 0) memcpy(b->held + b->held_size, bytes, length);
  b->held_size += length;
  held_bytes += length;
  return true;
}

// Passes what a branch holds to its parent, or writes it out if that is null or leads.
static void hand_over(branch *b, branch *parent) {
  if (!b->held) return;
  if (!parent || parent->leads) {
    slo_write_directly(b->held, b->held_size);
  } else if (!hold(parent, b->held, b->held_size)) {
    slo_exhausted(SLO_NO_MEMORY);
  }
  held_bytes -= b->held_size;
  free(b->held);
  b->held = NULL;
  b->held_size = b->held_room = 0;
}

bool slo_write_in_branch(const void *bytes, size_t length) {
  if (!current) return false;
  take_lock();
  while (!current->leads && (held_bytes + length > MOST_HELD_BYTES || !hold(current, bytes, length))) wait_for_change();
  if (current->leads) slo_write_directly(bytes, length);
  drop_lock();
  return true;
}

// Makes a leader of the first unfinished branch of a fork, and so on inwards.
static void promote(fork_state *f) {
  while (f && f->finished < f->count) {
    branch *b = &f->branches[f->finished];
    if (b->leads) return;
    hand_over(b, NULL);
    b->leads = true;
    f = b->inner;
  }
}

// Traps.

// Keeps a fork's branches from starting, dooms those from the given one on, and lists their own forks.
static void cut(fork_state *f, branch *from, fork_state **inner) {
  close_fork(f);
  for (branch *b = from; b < f->branches + f->started; b++) {
    if (!b->doomed && b->inner) {
      b->inner->next_to_doom = *inner;
      *inner = b->inner;
    }
    b->doomed = true;
  }
}

// Dooms all that would run after b. A whole run marks each branch at most once.
static void doom_after(branch *b) {
  fork_state *inner = NULL;
  for (; b && !b->fails && !b->doomed; b = b->fork->parent) {
    b->fails = true;
    cut(b->fork, b + 1, &inner);
  }
  while (inner) {
    fork_state *f = inner;
    inner = f->next_to_doom;
    cut(f, f->branches, &inner);
  }
}

void slo_await_turn(void) {
  if (!current || holds_lock) return;
  pthread_mutex_lock(&lock); // and keep it, so that nothing follows the trap
  holds_lock = true;
  doom_after(current);
  while (!current->leads) wait_for_change();
}

// Memory. A branch that takes much of it waits to lead, so that it cannot starve an earlier one.

void slo_before_malloc(uint64_t size) {
  if (!current || holds_lock) return;
  probe_stack();
  ahead += size;
  if (ahead <= most_ahead && !atomic_load_explicit(&current->doomed, memory_order_relaxed)) return;
  take_lock();
  while (!current->leads) wait_for_change();
  drop_lock();
  ahead = 0;
}

void slo_before_free(uint64_t size) {
  if (!current || holds_lock) return;
  probe_stack();
  ahead -= size < ahead ? size : ahead;
}

void slo_refuse_in_branch(void) {
  if (current) slo_trap(current->fork->tasks[current - current->fork->branches].site, SLO_EFFECT_IN_BRANCH, 0, 0, 0);
}

uint64_t slo_branch_number(void) { return current ? current->number : 0; }

// Scheduling. These functions are called with the lock held.

static void run_next(fork_state *f) {
  const slo_task *task = &f->tasks[f->started];
  branch *b = &f->branches[f->started++], *outer = current;
  if (f->started == f->count) close_fork(f);
  b->number = ++branches_started;
  current = b;
  drop_lock();
  task->run(task->frame);
  take_lock();
  current = outer;
  b->done = true;
  while (f->finished < f->count && f->branches[f->finished].done) hand_over(&f->branches[f->finished++], f->parent);
  if (!f->parent || f->parent->leads) promote(f);
  pthread_cond_broadcast(&changed);
}

// Spaces the skips as the digits of a skew binary number, so that any enclosing fork is a
// logarithmic number of them away. Recursion can nest forks by the hundred thousand.
static void nest(fork_state *f, const fork_state *outer) {
  const fork_state *next = outer->skip;
  f->depth = outer->depth + 1;
  f->skip = outer->depth - next->depth == next->depth - next->skip->depth ? next->skip : outer;
}

static bool lies_within(const fork_state *f, const fork_state *outer) {
  while (f->depth > outer->depth) f = f->skip->depth >= outer->depth ? f->skip : f->parent->fork;
  return f == outer;
}

// Runs a branch of another thread's par, or else waits. The oldest is likely to be the largest.
static void help(const fork_state *within) {
  fork_state *f = oldest;
  for (int n = 1; f && within && !lies_within(f, within); n++) f = n < MOST_SEARCHED ? f->newer : NULL;
  if (f) {
    run_next(f);
    slo_share_free_memory();
  } else {
    wait_for_change();
  }
}

static int32_t work(void) {
  for (take_lock();;) help(NULL);
  return 0;
}

static long thread_count(void) {
  const char *wanted = getenv("SLOVO_THREADS");
  long count = wanted ? strtol(wanted, NULL, 10) : 0;
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (count < 1 && sched_getaffinity(0, sizeof allowed, &allowed) == 0) count = CPU_COUNT(&allowed);
#endif
  if (count < 1) count = sysconf(_SC_NPROCESSORS_ONLN);
  return count < MOST_THREADS ? count : MOST_THREADS;
}

void slo_par(const slo_task *tasks, uint32_t count) {
  fork_state f = {.parent = current, .tasks = tasks, .count = count, .skip = &f, .is_open = true};
  f.branches = slo_new(count * sizeof(branch));
  for (uint32_t i = 0; i < count; i++) f.branches[i] = (branch){.fork = &f};
  take_lock();
  if (!has_pool) {
    has_pool = true;
    long threads = 1;
    for (long wanted = thread_count(); threads < wanted && slo_start_worker(work);) threads++;
    most_ahead = slo_memory_share() / 2 / (uint64_t)threads;
  }
  if (current) {
    while (current->doomed) wait_for_change();
    current->inner = &f;
    nest(&f, current->fork);
  }
  if (!current || current->leads) promote(&f);
  f.older = newest;
  newest = *(newest ? &newest->newer : &oldest) = &f;
  pthread_cond_broadcast(&changed);

  uint32_t own = 0;
  for (; f.is_open; own++) run_next(&f);
  while (f.finished < count) help(&f);
  if (current) current->inner = NULL;
  drop_lock();
  slo_delete(f.branches, count * sizeof(branch));
  if (own < count) slo_share_free_memory();
}
