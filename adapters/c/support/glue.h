/* What the glue of C and C++ shares: the call in progress, its buffers and its plain tokens. */
#ifndef HAYCHECK_GLUE_H
#define HAYCHECK_GLUE_H

/* Builtins stand in for libc's headers, which would clash with a user's own strstr or index. */
/* NOLINTBEGIN(modernize-*,readability-identifier-naming): this header is C */
#include "../../call.h"

/* Memory that was handed to the function in place of `original`, or for it to fill. */
typedef struct haycheck_block {
  char* start;
  size_t bytes;
  const char* original;
  /* Null if it is only watched. */
  void (*release)(void*);
  /* 0 for the call, or 1 plus the number of the object that it lasts with. */
  int holder;
} haycheck_block;

/* Global, because a callback need not have a context. */
static struct {
  const haycheck_argument* arguments;
  size_t count;
  haycheck_put put;
  void* sink;
  int wanted;
  /* Of each new block. */
  int holder;
  haycheck_block* blocks;
  size_t block_count;
  size_t block_capacity;
} haycheck_now;

/* Fills an output, so that what the function wrote can be told from what it left. */
enum { HAYCHECK_UNTOUCHED = 0xA5 };

static __inline__ void haycheck_begin(const haycheck_argument* arguments, size_t count,
                                      haycheck_put put, void* sink) {
  haycheck_now.arguments = arguments;
  haycheck_now.count = count;
  haycheck_now.put = put;
  haycheck_now.sink = sink;
  haycheck_now.wanted = 1;
}

static __inline__ void haycheck_end(void) {
  while (haycheck_now.block_count > 0) {
    const haycheck_block* block = &haycheck_now.blocks[--haycheck_now.block_count];
    if (block->release) block->release(block->start);
  }
}

static __inline__ void haycheck_track(const void* start, size_t bytes, const void* original,
                                      void (*release)(void*)) {
  haycheck_block* block;
  if (haycheck_now.block_count == haycheck_now.block_capacity) {
    haycheck_now.block_capacity = 2 * haycheck_now.block_capacity + 8;
    haycheck_now.blocks = (haycheck_block*)__builtin_realloc(
        haycheck_now.blocks, haycheck_now.block_capacity * sizeof(haycheck_block));
    if (!haycheck_now.blocks) __builtin_abort();
  }
  block = &haycheck_now.blocks[haycheck_now.block_count++];
  block->start = (char*)start;
  block->bytes = bytes;
  block->original = (const char*)original;
  block->release = release;
  block->holder = haycheck_now.holder;
}

static __inline__ void haycheck_free(void* start) { __builtin_free(start); }

/* Zeroed memory that lasts as long as the present holder. */
static __inline__ void* haycheck_allocate(size_t bytes, const void* original) {
  void* start = __builtin_calloc(bytes ? bytes : 1, 1);
  if (!start) __builtin_abort();
  haycheck_track(start, bytes, original, haycheck_free);
  return start;
}

static __inline__ void* haycheck_for_one_call(size_t bytes) {
  void* start = haycheck_allocate(bytes, 0);
  haycheck_now.blocks[haycheck_now.block_count - 1].holder = 0;
  return start;
}

static __inline__ const void* haycheck_original(const void* address) {
  size_t i;
  /* A new copy may lie where that of an earlier step did. */
  for (i = haycheck_now.block_count; i > 0; --i) {
    const haycheck_block* block = &haycheck_now.blocks[i - 1];
    const size_t offset = (uintptr_t)address - (uintptr_t)block->start;
    if (block->original && offset <= block->bytes) return block->original + offset;
  }
  return address;
}

static __inline__ void* haycheck_data(size_t index) {
  return (void*)haycheck_now.arguments[index].data;
}

static __inline__ size_t haycheck_size(size_t index) { return haycheck_now.arguments[index].size; }

static __inline__ int64_t haycheck_number(size_t index) {
  return haycheck_now.arguments[index].number;
}

static __inline__ size_t haycheck_members(size_t index) {
  return haycheck_now.arguments[index].count;
}

static __inline__ size_t haycheck_member_start(size_t index, size_t member) {
  return member ? haycheck_now.arguments[index].ends[member - 1] : 0;
}

static __inline__ size_t haycheck_member_size(size_t index, size_t member) {
  return haycheck_now.arguments[index].ends[member] - haycheck_member_start(index, member);
}

/* Each member in a block of its own, and `zeros` units after it. A null pointer follows the last.
 */
static __inline__ void* haycheck_copies(size_t index, size_t width, size_t zeros) {
  void** members = (void**)haycheck_allocate((haycheck_members(index) + 1) * sizeof(void*), 0);
  size_t i;
  for (i = 0; i < haycheck_members(index); ++i) {
    const size_t bytes = haycheck_member_size(index, i) * width;
    const size_t offset = haycheck_member_start(index, i) * width;
    const char* member = (const char*)haycheck_data(index);
    if (offset) member += offset;
    members[i] = haycheck_allocate(bytes + zeros * width, member);
    if (bytes) __builtin_memcpy(members[i], member, bytes);
  }
  return members;
}

static __inline__ void* haycheck_pointers(size_t index, size_t width) {
  return haycheck_copies(index, width, 1);
}

static __inline__ void* haycheck_sizes(size_t index, size_t width) {
  void* sizes = haycheck_allocate(haycheck_members(index) * width, 0);
  size_t i;
  for (i = 0; i < haycheck_members(index); ++i) {
    const size_t size = haycheck_member_size(index, i);
    if (width == 2) ((uint16_t*)sizes)[i] = (uint16_t)size;
    if (width == 4) ((uint32_t*)sizes)[i] = (uint32_t)size;
    if (width == 8) ((uint64_t*)sizes)[i] = size;
  }
  return sizes;
}

static __inline__ size_t haycheck_capacity(size_t index) {
  return haycheck_number(index) > 0 ? (size_t)haycheck_number(index) : 1;
}

static __inline__ void* haycheck_output(size_t index, size_t width) {
  const size_t bytes = haycheck_capacity(index) * width;
  return __builtin_memset(haycheck_for_one_call(bytes), HAYCHECK_UNTOUCHED, bytes);
}

/* How many entries at the front of an output were written. */
static __inline__ size_t haycheck_filled(size_t index, const void* output, size_t width) {
  const unsigned char* bytes = (const unsigned char*)output;
  size_t entry;
  for (entry = 0; entry < haycheck_capacity(index); ++entry) {
    size_t same = 0;
    while (same < width && bytes[entry * width + same] == HAYCHECK_UNTOUCHED) ++same;
    if (same == width) break;
  }
  return entry;
}

static __inline__ void haycheck_emit(int token, int64_t number, const void* data) {
  if (!haycheck_now.put(haycheck_now.sink, token, number, data)) haycheck_now.wanted = 0;
}

static __inline__ void haycheck_mark(int token) { haycheck_emit(token, 0, 0); }

/* In traps.h, which is linked only if a symbol is undefined. Returns the message of a trap. */
extern const char* haycheck_with_traps(void (*body)(void)) __asm__("haycheck_with_traps")
    __attribute__((weak, visibility("hidden")));

static __inline__ void haycheck_refuse(const char* reason) {
  haycheck_emit(HAYCHECK_REFUSAL, (int64_t)__builtin_strlen(reason), reason);
}

static __inline__ void haycheck_run(void (*body)(void)) {
  const char* refusal = 0;
  if (haycheck_with_traps)
    refusal = haycheck_with_traps(body);
  else
    body();
  if (refusal) haycheck_refuse(refusal);
}

static __inline__ void haycheck_address(const void* address) {
  haycheck_emit(address ? HAYCHECK_ADDRESS : HAYCHECK_NONE, 0, haycheck_original(address));
}

static __inline__ void haycheck_string(const void* data, size_t size, size_t width) {
  const int wide = width == 2 ? HAYCHECK_STRING_2 : HAYCHECK_STRING_4;
  haycheck_emit(width == 1 ? HAYCHECK_STRING_1 : wide, (int64_t)size, data);
}

/* For comparing with a reference: a char* that leads outside the arguments is a new string. */
static __inline__ void haycheck_address_or_string(const char* address) {
  const uintptr_t original = (uintptr_t)haycheck_original(address);
  int inside = !address;
  size_t i;
  for (i = 0; i < haycheck_now.count; ++i)
    inside |= original - (uintptr_t)haycheck_data(i) <= haycheck_size(i);
  if (inside)
    haycheck_address(address);
  else
    haycheck_string(address, __builtin_strlen(address), 1);
}

static __inline__ void haycheck_real(double value) {
  char digits[32];
  haycheck_emit(HAYCHECK_OTHER, __builtin_snprintf(digits, sizeof digits, "%.17g", value), digits);
}

/* A size_t of all ones is -1, however wide the processor's words are. */
static __inline__ void haycheck_integer(int64_t number, size_t size) {
  haycheck_emit(HAYCHECK_INTEGER, size == sizeof size && (size_t)number + 1 == 0 ? -1 : number, 0);
}

/* For a value whose type only the user's compiler knows. */
#define HAYCHECK_SCALAR(value)                                         \
  (__builtin_classify_type(value) == __builtin_classify_type((void*)0) \
       ? haycheck_address((const void*)(uintptr_t)(value))             \
       : haycheck_integer((int64_t)(value), sizeof(1 ? (value) : 0)))
/* NOLINTEND(modernize-*,readability-identifier-naming) */

#endif
