#include <stdbool.h>
#include <stdint.h>

/* Look for a byte sequence in the receive buffer. Returns its offset, -1 if absent. */
int32_t buf_find(const uint8_t* buf, uint16_t buf_len, const uint8_t* seq, uint16_t seq_len) {
  if (seq_len > buf_len) {
    return -1;
  }
  for (int32_t i = 0; i <= buf_len - seq_len; i++) {
    bool same = true;
    for (uint16_t j = 0; j < seq_len; j++) {
      if (buf[i + j] != seq[j]) {
        same = false;
        break;
      }
    }
    if (same) {
      return i;
    }
  }
  return -1;
}
