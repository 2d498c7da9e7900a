/* The haycheck plugin ABI, for any kind of search.
 *
 * Export a function of type haycheck_plugin_entry, and run
 *
 *   haycheck check --lib ./libmine.so --symbol my_plugin --abi plugin
 *
 * Fill in exactly one of find_all, the three stream functions, or find_parameterized.
 * For ranges, case, wide units or pattern sets, fill in a haycheck_plugin_2 instead.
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

#define HAYCHECK_PLUGIN_VERSION_2 2U

/* Flag: wide units may lie at any address. */
#define HAYCHECK_ANY_ADDRESS 2U

/* In place of a member's index, where there is no pattern set or the matcher does not say. */
#define HAYCHECK_NO_MEMBER 0xffffffffU

/* One search. Sizes and offsets count units. */
typedef struct haycheck_query {
  /* For a pattern set, its members back to back. */
  const void* pattern;
  size_t m;
  const void* text;
  size_t n;
  /* 0 and n where the Meaning has no such bound. */
  int64_t start;
  int64_t end;
  /* For a pattern set: where each member ends. */
  const uint32_t* member_ends;
  size_t member_count;
} haycheck_query;

typedef void (*haycheck_report_member)(void* context, uint64_t offset, uint32_t member);

/* The entry function returns the address of `base`, whose version is HAYCHECK_PLUGIN_VERSION_2 and
 * whose functions are NULL. Fill in either `search` or the other three. */
typedef struct haycheck_plugin_2 {
  haycheck_plugin base;
  /* Words named like the flags, such as "finds=last units=utf16 range=start". */
  const char* meaning;

  /* Reports each match and returns HAYCHECK_OK. One that only counts returns the count, and one
   * that says yes or no returns 1 or 0. */
  int64_t (*search)(const haycheck_query* query, haycheck_report_member report, void* context);

  /* As the stream functions above. The query has no text, and lasts until `close`. */
  void* (*open)(const haycheck_query* query);
  void (*feed)(void* stream, const void* chunk, size_t size, haycheck_report_member report,
               void* context);
  void (*close)(void* stream, haycheck_report_member report, void* context);
} haycheck_plugin_2;

typedef const haycheck_plugin* (*haycheck_plugin_entry)(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*,readability-identifier-naming) */

#endif
