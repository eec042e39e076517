// The interface between generated code and the runtime. llvmgen's runtime.go and entries.go are
// its other side.
#ifndef SLOVO_H
#define SLOVO_H

#include <stdint.h>

// An object starts with the count of references to it, which only generated code changes.
typedef struct {
  int64_t count; // 0 in a constant
  int64_t length;
  unsigned char bytes[]; // padded with zeros to a multiple of 8
} slo_string;

// Starting.

// The code and message of an engine.Fault. The format has %d for a number and %s for a text.
typedef struct {
  const slo_string *code, *format;
} slo_fault;

// A form that can trap.
typedef struct {
  uint32_t file, start, end, line, column, last_line;
} slo_site;

// Main, or a test.
typedef struct {
  int32_t (*run)(void);   // null for a main that the program lacks
  const slo_string *test; // its name, or null for main
  uint32_t site;          // where an exhausted stack or heap is reported
  uint32_t call_depth;
} slo_entry;

typedef struct {
  const slo_fault *faults;
  const slo_string *const *files;
  const slo_site *sites;
  const slo_entry *entries;
  uint32_t entry_count;
  uint32_t runs_tests; // rather than entry 0, unless a host names an entry
  uint32_t is_parallel;
} slo_module;

// Runs the module and returns the exit status.
int slo_main(const slo_module *module, int argc, char **argv);

// Ending.

_Noreturn void slo_trap(uint32_t site, uint32_t fault, int64_t a, int64_t b, int64_t c);
_Noreturn void slo_trap_text(uint32_t site, uint32_t fault, const slo_string *text);
// Notes the operands of the comparison that decides a test.
void slo_compared(const slo_string *left, const slo_string *right);

// Memory. Whatever cannot be allocated is the trap OutOfMemory.

// Objects are aligned to 8 bytes, and are deleted with the size that they were made with.
void *slo_new(uint64_t size);
void slo_delete(void *object, uint64_t size);

// A buffer is an object that holds the elements of a vec, or null if it has room for none.
void *slo_new_buffer(uint64_t count, uint64_t element_size);
void *slo_grow_buffer(void *buffer, uint64_t old_size, uint64_t count, uint64_t element_size);

// Raw memory is malloc's. That of no elements is null.
void *slo_new_raw(uint64_t count, uint64_t element_size);
void slo_free_raw(void *memory);

// Drops what an object holds and deletes it. Level counts the destroyers that it runs inside; one
// that is too deep postpones itself, and the one at level 0 ends by destroying what was postponed.
typedef void slo_destroyer(void *object, int32_t level);
void slo_postpone(void *object, slo_destroyer *destroy);
void slo_destroy_postponed(void);

// Strings. A new one has the count 1.

slo_string *slo_concat(const slo_string *const *parts, int64_t count);
slo_string *slo_pack(const void *bytes, int64_t length);
slo_string *slo_decimal(uint64_t bits, int32_t is_signed);
void slo_delete_string(slo_string *s);
// Gives 0 for equal strings, and otherwise the sign of a - b, by bytes.
int32_t slo_order(const slo_string *a, const slo_string *b);

// Output.

void slo_print(const slo_string *s);
void slo_print_integer(uint64_t bits, int32_t is_signed);
// Precedes a call of C code, so that what it prints with stdio stays in order with our output.
void slo_before_c(void);

// Parallelism.

// A branch of a par.
typedef struct {
  void (*run)(void *frame);
  void *frame;
  uint32_t site;
} slo_task;

// Returns once all of the tasks have run.
void slo_par(const slo_task *tasks, uint32_t count);
// Branches are numbered from 1 as they start. This gives that of the innermost one, or else 0.
uint64_t slo_branch_number(void);

// The host.

// Performs an engine.Service, whose reply slo_reply hands over.
int64_t slo_system(int32_t service, const void *data, int64_t length, int64_t a, int64_t b);
slo_string *slo_reply(void);

#endif
