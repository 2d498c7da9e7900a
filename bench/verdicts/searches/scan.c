#include <stddef.h>
#include <string.h>

typedef void (*match_cb)(size_t offset, void* user);

// Reports each match to the callback, skipping past it before looking for the next.
void scan_buffer(const char* data, size_t data_len, const char* sig, size_t sig_len,
                 match_cb on_match, void* user) {
  size_t off = 0;
  if (sig_len == 0) return;
  while (off + sig_len <= data_len) {
    if (data[off] != sig[0] || memcmp(data + off, sig, sig_len) != 0) {
      off++;
      continue;
    }
    on_match(off, user);
    off += sig_len;
  }
}
