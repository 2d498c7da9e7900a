#include "haycheck/properties/subjects/plugin_calls.hpp"

#include <algorithm>
#include <array>

#include "haycheck/properties/plugin.h"
#include "haycheck/properties/support/error.hpp"

namespace haycheck {
namespace {

const std::uint8_t* unsigned_bytes(std::string_view bytes) {
  return reinterpret_cast<const std::uint8_t*>(bytes.data());
}

void report_to_answer(void* answer, std::uint64_t offset) {
  static_cast<Answer*>(answer)->report(offset);
}

void report_member_to_answer(void* answer, std::uint64_t offset, std::uint32_t member) {
  if (member == HAYCHECK_NO_MEMBER) return report_to_answer(answer, offset);
  static_cast<Answer*>(answer)->report(offset, member);
}

void run_plugin(const haycheck_plugin& plugin, Stage& stage, Answer& answer) {
  const std::string_view pattern = stage.pattern();
  const std::string_view text = stage.text();
  const std::size_t width = stage.input().width;
  if (plugin.find_all != nullptr) {
    answer.declined =
        plugin.find_all(unsigned_bytes(pattern), pattern.size() / width, unsigned_bytes(text),
                        text.size() / width, report_to_answer, &answer) == HAYCHECK_UNSUPPORTED;
  } else if (plugin.find_parameterized != nullptr) {
    answer.declined = plugin.find_parameterized(
                          reinterpret_cast<const Symbol*>(pattern.data()), pattern.size() / width,
                          reinterpret_cast<const Symbol*>(text.data()), text.size() / width,
                          report_to_answer, &answer) == HAYCHECK_UNSUPPORTED;
  } else if (void* stream = plugin.stream_open(unsigned_bytes(pattern), pattern.size() / width)) {
    stage.for_each_chunk([&](std::string_view chunk) {
      plugin.stream_feed(stream, unsigned_bytes(chunk), chunk.size() / width, report_to_answer,
                         &answer);
    });
    plugin.stream_close(stream, report_to_answer, &answer);
  } else {
    answer.declined = true;
  }
  answer.count = static_cast<std::int64_t>(answer.offsets.size());
}

void run_plugin(const haycheck_plugin_2& plugin, Stage& stage, Answer& answer) {
  const Case& input = stage.input();
  const bool is_stream = plugin.search == nullptr;
  const std::size_t n = is_stream ? 0 : input.gap + input.n();
  const haycheck_query query{stage.pattern().data(),
                             input.m(),
                             is_stream ? nullptr : stage.text().data(),
                             n,
                             input.start.value_or(0),
                             input.end.value_or(n),
                             input.member_ends.data(),
                             input.member_ends.size()};
  if (!is_stream) {
    answer.count = plugin.search(&query, report_member_to_answer, &answer);
    answer.declined = answer.count == HAYCHECK_UNSUPPORTED;
  } else if (void* stream = plugin.open(&query)) {
    stage.for_each_chunk([&](std::string_view chunk) {
      plugin.feed(stream, chunk.data(), chunk.size() / input.width, report_member_to_answer,
                  &answer);
    });
    plugin.close(stream, report_member_to_answer, &answer);
    answer.count = static_cast<std::int64_t>(answer.offsets.size());
  } else {
    answer.declined = true;
  }
}

StagedMatcher call_version_1(const haycheck_plugin* plugin, const Stated& stated,
                             Meaning& meaning) {
  meaning.streaming = plugin->stream_open != nullptr && plugin->stream_feed != nullptr &&
                      plugin->stream_close != nullptr;
  meaning.parameterized = plugin->find_parameterized != nullptr;
  const std::array styles{plugin->find_all != nullptr, meaning.streaming, meaning.parameterized};
  if (std::count(styles.begin(), styles.end(), true) != 1) {
    throw Error(
        "a plugin fills in exactly one of find_all, find_parameterized, or all three stream "
        "functions");
  }
  meaning = stated.over(meaning);
  if (meaning.range != Range::whole || meaning.patterns == Patterns::many) {
    throw Error("{} does not go with --abi plugin of version 1, whose functions cannot take it",
                flag_of(meaning, meaning.range != Range::whole ? "range" : "patterns"));
  }
  return [plugin](Stage& stage, Answer& answer) { run_plugin(*plugin, stage, answer); };
}

StagedMatcher call_version_2(const haycheck_plugin_2* plugin, const Stated& stated,
                             Meaning& meaning) {
  meaning.streaming =
      plugin->open != nullptr && plugin->feed != nullptr && plugin->close != nullptr;
  meaning.any_address = (plugin->base.flags & HAYCHECK_ANY_ADDRESS) != 0;
  if (meaning.streaming == (plugin->search != nullptr))
    throw Error("a plugin of version 2 fills in either search, or all of open, feed and close");
  meaning = stated.over(
      Stated::from_words(plugin->meaning == nullptr ? "" : plugin->meaning).over(meaning));
  return [plugin](Stage& stage, Answer& answer) { run_plugin(*plugin, stage, answer); };
}

}  // namespace

StagedMatcher call_plugin(void* entry, const Stated& stated, Meaning& meaning) {
  const haycheck_plugin* plugin = reinterpret_cast<haycheck_plugin_entry>(entry)();
  if (plugin == nullptr) throw Error("the plugin's entry function returned NULL");
  if (plugin->version != HAYCHECK_PLUGIN_VERSION && plugin->version != HAYCHECK_PLUGIN_VERSION_2) {
    throw Error("the plugin has ABI version {}, and this haycheck knows versions 1 and 2",
                plugin->version);
  }
  meaning = {.reports =
                 (plugin->flags & HAYCHECK_DISJOINT) != 0 ? Reports::disjoint : Reports::all};
  if (plugin->version == HAYCHECK_PLUGIN_VERSION) return call_version_1(plugin, stated, meaning);
  return call_version_2(reinterpret_cast<const haycheck_plugin_2*>(plugin), stated, meaning);
}

}  // namespace haycheck
