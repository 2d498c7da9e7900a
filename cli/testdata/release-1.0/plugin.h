/* The haycheck plugin ABI, for find-all, streaming and parameterized matchers.
 *
 * Export a function of type haycheck_plugin_entry, and run
 *
 *   haycheck check --lib ./libmine.so --symbol my_plugin --abi plugin
 *
 * Fill in exactly one of find_all, the three stream functions, or find_parameterized.
 * Later versions only add fields at the end, and haycheck keeps loading earlier ones. */
#ifndef HAYCHECK_PLUGIN_H
#define HAYCHECK_PLUGIN_H

/* NOLINTBEGIN(modernize-*,readability-identifier-naming): this header is C */
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HAYCHECK_PLUGIN_VERSION 1U

/* Flag: only non-overlapping matches are reported, leftmost first. */
#define HAYCHECK_DISJOINT 1U

/* A parameterized symbol with this bit is a parameter. Without it, it is static. */
#define HAYCHECK_PARAMETER_BIT 0x80000000U

/* What the find functions return. An unsupported case is not judged. */
#define HAYCHECK_OK 0
#define HAYCHECK_UNSUPPORTED (-1)

/* Call this with the offset at which each match starts, in increasing order. */
typedef void (*haycheck_report)(void* context, uint64_t offset);

typedef struct haycheck_plugin {
  uint32_t version; /* HAYCHECK_PLUGIN_VERSION */
  uint32_t flags;

  int (*find_all)(const uint8_t* pattern, size_t m, const uint8_t* text, size_t n,
                  haycheck_report report, void* context);

  /* Returns NULL for an unsupported pattern. The pattern stays valid until stream_close. */
  void* (*stream_open)(const uint8_t* pattern, size_t m);
  /* The chunk may be empty, and is valid only during the call. Offsets count from the start of
   * the stream. */
  void (*stream_feed)(void* stream, const uint8_t* chunk, size_t size, haycheck_report report,
                      void* context);
  /* May report what is still held back. Frees the stream. */
  void (*stream_close)(void* stream, haycheck_report report, void* context);

  int (*find_parameterized)(const uint32_t* pattern, size_t m, const uint32_t* text, size_t n,
                            haycheck_report report, void* context);
} haycheck_plugin;

typedef const haycheck_plugin* (*haycheck_plugin_entry)(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*,readability-identifier-naming) */

#endif
