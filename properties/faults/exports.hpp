// The C functions of the catalogue, one for each line of catalogue.def.
#pragma once

#include <cstddef>

#include "haycheck/properties/plugin.h"

// NOLINTBEGIN(bugprone-macro-parentheses,readability-identifier-naming): these spell declarations
#define HAYCHECK_SIGNATURE_first(name) \
  const void* name(const void* text, std::size_t n, const void* pattern, std::size_t m)
#define HAYCHECK_SIGNATURE_last HAYCHECK_SIGNATURE_first
#define HAYCHECK_SIGNATURE_terminated(name) const void* name(const char* text, const char* pattern)
#define HAYCHECK_SIGNATURE_count(name) int name(const void* pattern, int m, const void* text, int n)
#define HAYCHECK_SIGNATURE_all(name) const haycheck_plugin* name()
#define HAYCHECK_SIGNATURE_stream HAYCHECK_SIGNATURE_all
#define HAYCHECK_SIGNATURE_symbols HAYCHECK_SIGNATURE_all
#define HAYCHECK_SIGNATURE_query HAYCHECK_SIGNATURE_all
#define HAYCHECK_SIGNATURE_query_stream HAYCHECK_SIGNATURE_all
#define HAYCHECK_SIGNATURE_strcasestr HAYCHECK_SIGNATURE_terminated
#define HAYCHECK_SIGNATURE_strnstr(name) \
  const void* name(const char* text, const char* pattern, std::size_t bound)
#define HAYCHECK_SIGNATURE_memchr(name) const void* name(const void* text, int unit, std::size_t n)
#define HAYCHECK_SIGNATURE_memrchr HAYCHECK_SIGNATURE_memchr
#define HAYCHECK_SIGNATURE_strchr(name) const void* name(const char* text, int unit)
#define HAYCHECK_SIGNATURE_strspn(name) std::size_t name(const char* text, const char* set)

#define FAULT(style, matcher, slip, shape, description) \
  extern "C" HAYCHECK_SIGNATURE_##style(matcher##_##slip);
#include "haycheck/properties/faults/catalogue.def"
#undef FAULT
// NOLINTEND(bugprone-macro-parentheses,readability-identifier-naming)
