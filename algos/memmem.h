/* haycheck::find for C programs, with the interface of memmem. */
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The first occurrence of the pattern in the text, or NULL. An empty pattern occurs at `text`. A
 * pointer may be NULL if its size is 0.
 *
 * It takes O(n log m) time, and may allocate O(m) bytes. If those are not to be had, the answer is
 * still right, but may take O(n m) time. */
void* haycheck_memmem(const void* text, size_t text_size, const void* pattern, size_t pattern_size);

#ifdef __cplusplus
}
#endif
