#include "haycheck/properties/faults/exports.hpp"

#include "haycheck/properties/faults/chunked.hpp"
#include "haycheck/properties/faults/kinds.hpp"

namespace haycheck::faults {
namespace {

const void* pointer_to(const void* text, std::size_t offset) {
  return offset == npos ? nullptr
                        : static_cast<const char*>(text) + static_cast<std::ptrdiff_t>(offset);
}

template <void (*Matcher)(Input, Slip, Emit), Slip Mistake>
constexpr haycheck_plugin find_all_plugin{
    .version = HAYCHECK_PLUGIN_VERSION,
    .find_all = [](const std::uint8_t* pattern, std::size_t m, const std::uint8_t* text,
                   std::size_t n, haycheck_report report, void* context) {
      const auto emit = [&](std::uint64_t offset) { report(context, offset); };
      for (std::size_t offset = 0; m == 0 && offset <= n; ++offset) emit(offset);
      if (m > 0 && m <= n) Matcher({pattern, m, text, n}, Mistake, emit);
      return HAYCHECK_OK;
    }};

template <Slip Mistake>
constexpr haycheck_plugin stream_plugin{
    .version = HAYCHECK_PLUGIN_VERSION,
    .stream_open = [](const std::uint8_t* pattern, std::size_t m) -> void* {
      return new Chunked({reinterpret_cast<const char*>(pattern), m}, Mistake);
    },
    .stream_feed =
        [](void* stream, const std::uint8_t* chunk, std::size_t size, haycheck_report report,
           void* context) {
          static_cast<Chunked*>(stream)->feed(
              {reinterpret_cast<const char*>(chunk), size},
              [&](std::uint64_t offset) { report(context, offset); });
        },
    .stream_close = [](void* stream, haycheck_report,
                       void*) { delete static_cast<Chunked*>(stream); }};

template <Slip Mistake>
constexpr haycheck_plugin symbols_plugin{
    .version = HAYCHECK_PLUGIN_VERSION,
    .find_parameterized = [](const Symbol* pattern, std::size_t m, const Symbol* text,
                             std::size_t n, haycheck_report report, void* context) {
      bijection({pattern, m}, {text, n}, Mistake,
                [&](std::uint64_t offset) { report(context, offset); });
      return HAYCHECK_OK;
    }};

/// These matchers all take bytes, whatever their units.
template <std::int64_t (*Matcher)(const Query&, Slip), const char* const& Meaning, Slip Mistake>
constexpr haycheck_plugin_2 query_plugin{
    .base = {HAYCHECK_PLUGIN_VERSION_2, HAYCHECK_ANY_ADDRESS},
    .meaning = Meaning,
    .search = [](const haycheck_query* query, haycheck_report_member report, void* context) {
      return Matcher({*query, report, context}, Mistake);
    }};

template <Slip Mistake>
constexpr haycheck_plugin_2 query_stream_plugin{
    .base = {HAYCHECK_PLUGIN_VERSION_2},
    .meaning = aho_corasick_meaning,
    .open = [](const haycheck_query* query) { return open_aho_corasick(*query, Mistake); },
    .feed = feed_aho_corasick,
    .close = close_aho_corasick};

}  // namespace

// NOLINTBEGIN(bugprone-macro-parentheses,readability-identifier-naming): the arguments are names
#define HAYCHECK_BODY_first(matcher, slip) pointer_to(text, matcher({pattern, m, text, n}, slip))
#define HAYCHECK_BODY_last HAYCHECK_BODY_first
#define HAYCHECK_BODY_terminated(matcher, slip) pointer_to(text, matcher(text, pattern, slip))
#define HAYCHECK_BODY_count(matcher, slip) \
  static_cast<int>(                        \
      matcher({pattern, static_cast<std::size_t>(m), text, static_cast<std::size_t>(n)}, slip))
#define HAYCHECK_BODY_all(matcher, slip) &find_all_plugin<matcher, slip>
#define HAYCHECK_BODY_stream(matcher, slip) &stream_plugin<slip>
#define HAYCHECK_BODY_symbols(matcher, slip) &symbols_plugin<slip>
#define HAYCHECK_BODY_query(matcher, slip) &query_plugin<matcher, matcher##_meaning, slip>.base
#define HAYCHECK_BODY_query_stream(matcher, slip) &query_stream_plugin<slip>.base
#define HAYCHECK_BODY_strcasestr HAYCHECK_BODY_terminated
#define HAYCHECK_BODY_strnstr(matcher, slip) pointer_to(text, matcher(text, pattern, bound, slip))
#define HAYCHECK_BODY_memchr(matcher, slip) pointer_to(text, matcher(text, unit, n, slip))
#define HAYCHECK_BODY_memrchr HAYCHECK_BODY_memchr
#define HAYCHECK_BODY_strchr(matcher, slip) pointer_to(text, matcher(text, unit, slip))
#define HAYCHECK_BODY_strspn(matcher, slip) matcher(text, set, slip)

#define FAULT(style, matcher, slip, shape, description)     \
  extern "C" HAYCHECK_SIGNATURE_##style(matcher##_##slip) { \
    return HAYCHECK_BODY_##style(matcher, Slip::slip);      \
  }
#include "haycheck/properties/faults/catalogue.def"
#undef FAULT
// NOLINTEND(bugprone-macro-parentheses,readability-identifier-naming)

}  // namespace haycheck::faults
