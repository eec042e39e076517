// Strings.
#include "internal.h"

#include <string.h>

static slo_string *new_string(int64_t length) {
  slo_string *s = slo_new(sizeof *s + (uint64_t)length);
  s->count = 1;
  s->length = length;
  return s;
}

void slo_delete_string(slo_string *s) { slo_delete(s, sizeof *s + (uint64_t)s->length); }

slo_string *slo_concat(const slo_string *const *parts, int64_t count) {
  int64_t length = 0;
  for (int64_t i = 0; i < count; i++) {
    if (__builtin_add_overflow(length, parts[i]->length, &length)) slo_exhausted(SLO_NO_MEMORY);
  }
  slo_string *s = new_string(length);
  unsigned char *end = s->bytes;
  for (int64_t i = 0; i < count; i++) {
    memcpy(end, parts[i]->bytes, (size_t)parts[i]->length);
    end += parts[i]->length;
  }
  return s;
}

slo_string *slo_pack(const void *bytes, int64_t length) {
  slo_string *s = new_string(length);
  if (length > 0) memcpy(s->bytes, bytes, (size_t)length); // an empty vec's bytes are null
  return s;
}

char *slo_digits(char room[SLO_DIGITS], uint64_t bits, bool is_signed) {
  bool negative = is_signed && bits >> 63;
  uint64_t rest = negative ? 0 - bits : bits;
  char *start = room + SLO_DIGITS;
  do {
    *--start = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest > 0);
  if (negative) *--start = '-';
  return start;
}

slo_string *slo_decimal(uint64_t bits, int32_t is_signed) {
  char room[SLO_DIGITS], *start = slo_digits(room, bits, is_signed);
  return slo_pack(start, room + SLO_DIGITS - start);
}

int32_t slo_differ(const slo_string *a, const slo_string *b) {
  return a != b && (a->length != b->length || memcmp(a->bytes, b->bytes, (size_t)a->length) != 0);
}

int32_t slo_order(const slo_string *a, const slo_string *b) {
  int order = memcmp(a->bytes, b->bytes, (size_t)(a->length < b->length ? a->length : b->length));
  return order != 0 ? order : (a->length > b->length) - (a->length < b->length);
}
