// Strings.
#include "internal.h"

#include <string.h>

static uint64_t string_size(int64_t length) { return (sizeof(slo_string) + (uint64_t)length + 7) & ~7ull; }

static inline slo_string *new_string(int64_t length) {
  slo_string *s = slo_new(string_size(length));
  memset((char *)s + string_size(length) - 8, 0, 8); // the padding, or an empty string's length
  s->count = 1;
  s->length = length;
  return s;
}

void slo_delete_string(slo_string *s) { slo_delete(s, string_size(s->length)); }

// Most strings are short, and for those a call of memcpy costs more than a few moves that overlap.
static inline void copy_bytes(unsigned char *to, const unsigned char *from, int64_t length) {
  size_t n = (size_t)length;
  if (n > 16) {
    memcpy(to, from, n);
  } else if (n >= 4) {
    size_t second = n / 8 * 4, last = n - 4;
    memcpy(to, from, 4);
    memcpy(to + second, from + second, 4);
    memcpy(to + last - second, from + last - second, 4);
    memcpy(to + last, from + last, 4);
  } else if (n > 0) {
    to[0] = from[0];
    to[n / 2] = from[n / 2];
    to[n - 1] = from[n - 1];
  }
}

slo_string *slo_concat(const slo_string *const *parts, int64_t count) {
  int64_t length = 0;
  for (int64_t i = 0; i < count; i++) {
    if (__builtin_add_overflow(length, parts[i]->length, &length)) slo_exhausted(SLO_NO_MEMORY);
  }
  slo_string *s = new_string(length);
  unsigned char *end = s->bytes;
  for (int64_t i = 0; i < count; i++) {
    copy_bytes(end, parts[i]->bytes, parts[i]->length);
    end += parts[i]->length;
  }
  return s;
}

slo_string *slo_pack(const void *bytes, int64_t length) {
  slo_string *s = new_string(length);
  copy_bytes(s->bytes, bytes, length);
  return s;
}

#define TENS(t) t "0" t "1" t "2" t "3" t "4" t "5" t "6" t "7" t "8" t "9"
static const char digit_pairs[] =
    TENS("0") TENS("1") TENS("2") TENS("3") TENS("4") TENS("5") TENS("6") TENS("7") TENS("8") TENS("9");

// Writes the digits of n so that they stop at end, and returns where they start.
static inline char *digits_before(char *end, uint64_t n) {
  for (; n >= 100; n /= 100) memcpy(end -= 2, &digit_pairs[n % 100 * 2], 2);
  if (n >= 10) return memcpy(end - 2, &digit_pairs[n * 2], 2);
  *--end = (char)('0' + n);
  return end;
}

static int digit_count(uint64_t n) {
  static const uint64_t least[] = { // with each number of digits; all are exact as doubles
      0,    1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
      1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  };
  int fewest = (64 - __builtin_clzll(n | 1)) * 1233 >> 12; // the bits, times log10(2)
  return fewest + (n >= least[fewest]);
}

char *slo_digits(char room[SLO_DIGITS], uint64_t bits, bool is_signed) {
  bool negative = is_signed && bits >> 63;
  char *start = digits_before(room + SLO_DIGITS, negative ? 0 - bits : bits);
  if (negative) *--start = '-';
  return start;
}

slo_string *slo_decimal(uint64_t bits, int32_t is_signed) {
  bool negative = is_signed && bits >> 63;
  uint64_t magnitude = negative ? 0 - bits : bits;
  int length = negative + digit_count(magnitude);
  slo_string *s = new_string(length);
  s->bytes[0] = '-'; // unless a digit takes its place
  digits_before((char *)s->bytes + length, magnitude);
  return s;
}

int32_t slo_order(const slo_string *a, const slo_string *b) {
  int order = memcmp(a->bytes, b->bytes, (size_t)(a->length < b->length ? a->length : b->length));
  return order != 0 ? order : (a->length > b->length) - (a->length < b->length);
}
