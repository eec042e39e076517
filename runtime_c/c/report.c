// How a run ended: records for a host, or a diagnostic for a person.
//
// A trap may come from the handler of an exhausted stack, or from an exhausted heap, so nothing on
// its path allocates or uses stdio.
#include "internal.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

// A record is followed by text_length bytes. tools/internal/native/report.go reads it.
typedef struct {
  enum { RECORD_VALUE = 1, RECORD_TRAP, RECORD_OPERAND, RECORD_OUTPUT_ERROR, RECORD_RESULT, RECORD_FAILURE } kind;
  uint32_t fault, file, start, end, unused;
  int64_t numbers[3];
  int64_t text_length;
} host_record;
_Static_assert(sizeof(host_record) == 56, "a record has no padding");

static void tell_bytes(host_record record, const void *bytes, size_t length) {
  record.text_length = (int64_t)length;
  if (slo_write_all(slo_current.host, &record, sizeof record) || slo_write_all(slo_current.host, bytes, length)) {
    _exit(SLO_MISUSE);
  }
}

static void tell_host(host_record record, const slo_string *text) {
  tell_bytes(record, text ? text->bytes : NULL, text ? (size_t)text->length : 0);
}

bool slo_give_result(const char *text, size_t length, int64_t mode) {
  if (slo_current.observed) tell_bytes((host_record){.kind = RECORD_RESULT, .numbers = {mode}}, text, length);
  return slo_current.observed;
}

void slo_fail(const char *description, size_t length, int64_t status, int64_t report_length) {
  slo_flush();
  if (slo_current.host >= 0) {
    tell_bytes((host_record){.kind = RECORD_FAILURE, .numbers = {status, report_length}}, description, length);
    _exit(0);
  }
  if ((uint64_t)report_length <= length) slo_write_all(STDERR_FILENO, description, (size_t)report_length);
  slo_leave((int)(status & 0xff));
}

void slo_report_value(int32_t value) {
  tell_host((host_record){.kind = RECORD_VALUE, .numbers = {value}}, NULL);
}

void slo_compared(const slo_string *left, const slo_string *right) {
  if (slo_current.host < 0) return;
  tell_host((host_record){.kind = RECORD_OPERAND}, left);
  tell_host((host_record){.kind = RECORD_OPERAND}, right);
}

static char message[1024];
static size_t message_used;

static void end_message(void) {
  slo_write_all(STDERR_FILENO, message, message_used); // a failure has nowhere to be reported
  message_used = 0;
}

static void say_bytes(const void *bytes, size_t length) {
  for (size_t i = 0; i < length; i++) {
    if (message_used == sizeof message) end_message();
    message[message_used++] = ((const char *)bytes)[i];
  }
}

static void say(const char *text) { say_bytes(text, strlen(text)); }

static void say_number(int64_t n) {
  char room[SLO_DIGITS], *start = slo_digits(room, (uint64_t)n, true);
  say_bytes(start, (size_t)(room + SLO_DIGITS - start));
}

// Returns the length of the character that starts at bytes, or 0 if that is not UTF-8.
static size_t decode_utf8(const unsigned char *bytes, size_t available, uint32_t *character) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  uint32_t c = bytes[0];
  size_t length = c < 0x80 ? 1 : c < 0xc0 ? 0 : c < 0xe0 ? 2 : c < 0xf0 ? 3 : c < 0xf8 ? 4 : 0;
  if (length == 0 || length > available) return 0;
  if (length > 1) c &= 0x7fu >> length;
  for (size_t i = 1; i < length; i++) {
    if (bytes[i] >> 6 != 2) return 0;
    c = c << 6 | (bytes[i] & 0x3f);
  }
  *character = c;
  return c < least[length] || c > 0x10ffff || (c >= 0xd800 && c <= 0xdfff) ? 0 : length;
}

static bool moves_the_cursor(uint32_t c) {
  return c < 0x20 || (c >= 0x7f && c <= 0x9f) || c == 0x61c || c == 0x200e || c == 0x200f ||
         (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
}

// Shows a program's text as package diag does: no byte of it can control the terminal.
static void say_text(const slo_string *text) {
  for (size_t i = 0, end = (size_t)text->length; i < end;) {
    uint32_t c = 0;
    size_t length = decode_utf8(text->bytes + i, end - i, &c);
    if (length == 1 && c == '\t') {
      say("    ");
    } else if (length == 0 || moves_the_cursor(c)) {
      say("\xef\xbf\xbd");
    } else {
      say_bytes(text->bytes + i, length);
    }
    i += length ? length : 1;
  }
}

static void show_trap(const slo_site *site, const slo_fault *fault, const int64_t *numbers,
                      const slo_string *text) {
  say("error[");
  say_text(fault->code);
  say("]: ");
  const unsigned char *format = fault->format->bytes;
  for (int64_t i = 0; i < fault->format->length; i++) {
    if (format[i] != '%') {
      say_bytes(&format[i], 1);
    } else if (format[++i] == 's') {
      say_text(text);
    } else {
      say_number(*numbers++);
    }
  }
  say("\n");
  for (uint32_t gutter = site->last_line; gutter > 0; gutter /= 10) say(" ");
  say("--> ");
  say_text(slo_current.module->files[site->file]);
  say(":");
  say_number(site->line);
  say(":");
  say_number(site->column);
  say("\n");
  end_message();
}

// A trap drops nothing, so it leaves by _exit, where no sanitizer looks for leaks.
static _Noreturn void end_in_trap(uint32_t site_number, host_record record, const slo_string *text) {
  const slo_site *site = &slo_current.module->sites[site_number];
  slo_await_turn();
  slo_flush();
  if (slo_current.host < 0) {
    show_trap(site, &slo_current.module->faults[record.fault], record.numbers, text);
    slo_leave(SLO_TRAPPED);
  }
  record.kind = RECORD_TRAP;
  record.file = site->file;
  record.start = site->start;
  record.end = site->end;
  tell_host(record, text);
  _exit(0);
}

void slo_trap(uint32_t site, uint32_t fault, int64_t a, int64_t b, int64_t c) {
  end_in_trap(site, (host_record){.fault = fault, .numbers = {a, b, c}}, NULL);
}

void slo_trap_text(uint32_t site, uint32_t fault, const slo_string *text) {
  end_in_trap(site, (host_record){.fault = fault}, text);
}

void slo_exhausted(uint32_t fault) { slo_trap(slo_current.entry->site, fault, 0, 0, 0); }

void slo_output_failed(int error) {
  if (slo_current.host >= 0) {
    tell_host((host_record){.kind = RECORD_OUTPUT_ERROR, .numbers = {error}}, NULL);
    _exit(0);
  }
  if (error == EPIPE) slo_leave(SLO_PIPE_CLOSED);
  say("error: cannot write to standard output: ");
  say(strerror(error));
  say("\n");
  end_message();
  slo_leave(SLO_MISUSE);
}
