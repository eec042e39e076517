// The CRC-32 of zip, gzip and PNG.
#include <stddef.h>
#include <stdint.h>

// Extends the checksum of what came before, which is 0 at the start, by some more bytes.
uint32_t crc32_extend(uint32_t crc, const uint8_t *bytes, size_t count) {
  crc = ~crc;
  for (size_t i = 0; i < count; i++) {
    crc ^= bytes[i];
    for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}
