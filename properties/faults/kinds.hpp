// Faulty matchers for the other kinds of search. Each that takes a query comes with its Meaning.
#pragma once

#include "haycheck/properties/faults/slip.hpp"
#include "haycheck/properties/plugin.h"

namespace haycheck::faults {

// As the C library's functions of the same signature, but giving an offset or npos.
std::size_t caseless(const char* text, const char* pattern, Slip slip);
std::size_t bounded(const char* text, const char* pattern, std::size_t bound, Slip slip);
std::size_t one_byte(const void* text, int unit, std::size_t n, Slip slip);
std::size_t one_byte_backward(const void* text, int unit, std::size_t n, Slip slip);
std::size_t c_byte(const char* text, int unit, Slip slip);
std::size_t accepted_span(const char* text, const char* set, Slip slip);

struct Query : haycheck_query {
  haycheck_report_member report_member;
  void* context;

  [[nodiscard]] Input bytes() const { return {pattern, m, text, n}; }
  /// Returns HAYCHECK_OK, and reports nothing for npos.
  std::int64_t report(std::size_t offset, std::uint32_t member = HAYCHECK_NO_MEMBER) const {
    if (offset != npos) report_member(context, offset, member);
    return HAYCHECK_OK;
  }
};

inline constexpr const char* folding_meaning = "finds=first units=utf8 ignore-case=unicode";
std::int64_t folding(const Query& query, Slip slip);
inline constexpr const char* ranged_meaning = "finds=first range=start-end";
std::int64_t ranged(const Query& query, Slip slip);
inline constexpr const char* ranged_backward_meaning = "finds=last range=start-end";
std::int64_t ranged_backward(const Query& query, Slip slip);
inline constexpr const char* last_index_meaning = "finds=last range=latest-start";
std::int64_t last_index(const Query& query, Slip slip);
inline constexpr const char* wide_meaning = "finds=first units=utf16";
std::int64_t wide(const Query& query, Slip slip);
inline constexpr const char* code_points_meaning = "finds=first units=utf32";
std::int64_t code_points(const Query& query, Slip slip);
inline constexpr const char* contains_meaning = "finds=any";
std::int64_t contains(const Query& query, Slip slip);
inline constexpr const char* tally_meaning = "finds=count-disjoint";
std::int64_t tally(const Query& query, Slip slip);
inline constexpr const char* aho_corasick_meaning = "finds=all patterns=many";
std::int64_t aho_corasick(const Query& query, Slip slip);
inline constexpr const char* teddy_meaning = "finds=disjoint patterns=many";
std::int64_t teddy(const Query& query, Slip slip);

/// An automaton that is fed its text in chunks.
void* open_aho_corasick(const haycheck_query& query, Slip slip);
void feed_aho_corasick(void* stream, const void* chunk, std::size_t size,
                       haycheck_report_member report, void* context);
void close_aho_corasick(void* stream, haycheck_report_member report, void* context);

}  // namespace haycheck::faults
