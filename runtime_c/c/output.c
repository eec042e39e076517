// Standard output. The buffer is our own, because stdio's cannot be flushed from a signal handler.
#include "internal.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static char output[16 << 10];
static size_t output_used;
static bool after_c; // stdio may hold output that comes before ours

int slo_write_all(int descriptor, const void *bytes, size_t length) {
  const size_t most = 1 << 30; // some systems refuse a write of 2 GiB
  for (const char *next = bytes; length > 0;) {
    ssize_t written = write(descriptor, next, length < most ? length : most);
    if (written >= 0) {
      next += written;
      length -= (size_t)written;
    } else if (errno == EAGAIN) { // whoever shares the descriptor made it non-blocking
      poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

static void write_through(const void *bytes, size_t length) {
  int error = slo_write_all(STDOUT_FILENO, bytes, length);
  if (error) slo_output_failed(error);
}

void slo_before_c(void) {
  slo_refuse_in_branch();
  if (output_used > 0) slo_flush();
  after_c = true;
}

void slo_flush(void) {
  if (after_c) {
    after_c = false;
    if (fflush(stdout) != 0) slo_output_failed(errno);
  }
  write_through(output, output_used);
  output_used = 0;
}

void slo_write(const void *bytes, size_t length) {
  if (!slo_write_in_branch(bytes, length)) slo_write_directly(bytes, length);
}

void slo_write_directly(const void *bytes, size_t length) {
  if (length > sizeof output - output_used) slo_flush();
  if (length > sizeof output) {
    write_through(bytes, length);
    return;
  }
  memcpy(output + output_used, bytes, length);
  output_used += length;
  if (slo_current.by_line && memchr(bytes, '\n', length)) slo_flush();
}

void slo_print(const slo_string *s) { slo_write(s->bytes, (size_t)s->length); }

void slo_print_integer(uint64_t bits, int32_t is_signed) {
  char room[SLO_DIGITS], *start = slo_digits(room, bits, is_signed);
  slo_write(start, (size_t)(room + SLO_DIGITS - start));
}
