/* Each search but `find_right` is wrong on one row of `haycheck list --targets`, and on no other.
 */
#include <stddef.h>
#include <string.h>

#if defined(__ARM_FEATURE_SVE)
#include <arm_sve.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#elif defined(__riscv_v_intrinsic)
#include <riscv_vector.h>
#endif

typedef const unsigned char* bytes;

static long plainly(bytes from, size_t at, size_t size, unsigned char wanted) {
  while (at < size && from[at] != wanted) at++;
  return at < size ? (long)at : -1;
}

long find_right(bytes text, size_t n, unsigned char c) { return plainly(text, 0, n, c); }

/* Loads a whole vector when only 15 bytes are left. */
long find_aarch64(bytes text, size_t n, unsigned char c) {
  size_t at = 0;
#if defined(__aarch64__) && !defined(__ARM_FEATURE_SVE)
  while (at + 15 <= n && !vmaxvq_u8(vceqq_u8(vld1q_u8(text + at), vdupq_n_u8(c)))) at += 16;
#endif
  return plainly(text, at, n, c);
}

/* Counts the lanes before the match in a signed byte, which the longest vectors overflow. */
long find_aarch64_sve(bytes text, size_t n, unsigned char c) {
#ifdef __ARM_FEATURE_SVE
  for (size_t at = 0; at < n; at += svcntb()) {
    const svbool_t inside = svwhilelt_b8_u64(at, n);
    const svbool_t same = svcmpeq_n_u8(inside, svld1_u8(inside, text + at), c);
    if (svptest_any(inside, same))
      return (long)at + (signed char)svcntp_b8(inside, svbrkb_b_z(inside, same));
  }
  return -1;
#else
  return plainly(text, 0, n, c);
#endif
}

/* Steps by 16 bytes, or by all that a longer vector holds, but looks at only 16. */
long find_riscv64(bytes text, size_t n, unsigned char c) {
#ifdef __riscv_v_intrinsic
  for (size_t at = 0; at < n; at += __riscv_vsetvlmax_e8m1()) {
    const size_t lanes = n - at < 16 ? n - at : 16;
    const vuint8m1_t loaded = __riscv_vle8_v_u8m1(text + at, lanes);
    const long lane = __riscv_vfirst_m_b8(__riscv_vmseq_vx_u8m1_b8(loaded, c, lanes), lanes);
    if (lane >= 0) return (long)at + lane;
  }
  return -1;
#else
  return plainly(text, 0, n, c);
#endif
}

/* Takes the first byte of a word for its lowest. */
long find_s390x(bytes text, size_t n, unsigned char c) {
  unsigned short pair = 0;
  if (n >= 2) memcpy(&pair, text, 2);
  return n >= 2 && (pair & 0xff) == c ? 0 : plainly(text, 0, n, c);
}

/* Passes over a word as if it had eight bytes. */
static long by_words(bytes from, size_t size, unsigned char wanted) {
  size_t at = 0;
  while (at + 8 <= size && plainly(from + at, 0, sizeof(size_t), wanted) < 0) at += 8;
  return plainly(from, at, size, wanted);
}

long find_armhf(bytes text, size_t n, unsigned char c) {
  return (char)0x80 > 0 ? by_words(text, n, c) : plainly(text, 0, n, c);
}

long find_i686(bytes text, size_t n, unsigned char c) {
  return (char)0x80 < 0 ? by_words(text, n, c) : plainly(text, 0, n, c);
}

/* The kernel for one level forgets the last byte. */
static long dispatching(bytes from, size_t size, unsigned char wanted, int faulty_level) {
  int level = 0;
#ifdef __x86_64__
  level = 1 + !!__builtin_cpu_supports("sse4.2") + !!__builtin_cpu_supports("avx2") +
          !!__builtin_cpu_supports("avx512f");
#endif
  return plainly(from, 0, size - (level == faulty_level && size > 0), wanted);
}

long find_x86_64_v1(bytes text, size_t n, unsigned char c) { return dispatching(text, n, c, 1); }
long find_x86_64_v2(bytes text, size_t n, unsigned char c) { return dispatching(text, n, c, 2); }
long find_x86_64_v3(bytes text, size_t n, unsigned char c) { return dispatching(text, n, c, 3); }
