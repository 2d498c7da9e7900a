#include "haycheck/properties/subjects/pipe_protocol.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::pipe_protocol {

std::string quote(std::string_view line) {
  return fmt::format("'{}{}'", escape_bytes(line.substr(0, 60)), line.size() > 60 ? ".." : "");
}

Interface parse_greeting(std::string_view line) {
  constexpr std::array<std::string_view, 7> all_modes{
      "find-all", "find-disjoint", "find-first", "find-last", "count", "count-disjoint", "any"};
  if (line.starts_with("\xef\xbb\xbf")) line.remove_prefix(3);
  const auto words = words_of(line);
  if (words.size() < 3 || words[0] != "haycheck") {
    throw Error("garbled greeting {}: expected a line like 'haycheck 1 find-first'", quote(line));
  }
  if (words[1] != "1" && words[1] != "2") {
    throw Error("the command speaks protocol version {}, and this haycheck knows versions 1 and 2",
                quote(words[1]));
  }
  const bool has_meanings = words[1] == "2";
  const auto modes = std::span(all_modes).first(has_meanings ? 7 : 5);
  const auto mode = std::find(modes.begin(), modes.end(), words[2]);
  if (mode == modes.end()) {
    throw Error("unknown mode {} in the greeting: expected one of {}", quote(words[2]),
                fmt::join(modes, ", "));
  }
  Interface interface { .reports = static_cast<Reports>(mode - modes.begin()) };
  for (const std::string_view word : std::span(words).subspan(3)) {
    if (word == "streaming" || word == "parameterized") {
      (word == "streaming" ? interface.streaming : interface.parameterized) = true;
    } else if (has_meanings && word.find('=') != std::string_view::npos) {
      interface = Stated::from_words(printable(word)).over(interface);
    } else {
      throw Error(
          "unknown word {} in the greeting: expected streaming, parameterized, or in version 2 "
          "PART=VALUE",
          quote(word));
    }
  }
  return interface;
}

Interface parse_greeting(std::string_view line, const Stated& stated) {
  const Interface own = parse_greeting(line);
  const Interface interface = stated.over(own);
  const bool takes_sets = own.patterns == Patterns::many;
  const char* misfit = interface.reports != own.reports                       ? "finds"
                       : interface.range != own.range                         ? "range"
                       : (interface.patterns == Patterns::many) != takes_sets ? "patterns"
                                                                              : nullptr;
  if (misfit == nullptr) return interface;
  throw Error("{} does not go with --exec of a command whose greeting is {}",
              flag_of(interface, misfit), quote(line));
}

void append_request(const Case& input, const Interface& interface, std::string& out) {
  const auto append_field = [&](std::string_view bytes, char separator) {
    out +=
        interface.parameterized ? fmt::to_string(fmt::join(symbols_of(bytes), " ")) : to_hex(bytes);
    out += separator;
  };
  for (const auto& bound : {input.start, input.end}) {
    if (bound) out.append(fmt::to_string(*bound)) += ',';
  }
  if (input.member_ends.empty()) {
    append_field(input.pattern, ',');
  } else {
    for (const std::string_view member : input.members()) append_field(member, ';');
    out.back() = ',';
  }
  if (interface.streaming) {
    for (const std::string_view chunk : input.chunks()) append_field(chunk, ',');
    out.back() = '\n';
  } else {
    append_field(input.text, '\n');
  }
}

std::size_t max_reply_bytes(const Case& input) {
  return 4096 + 24 * (input.n() + (input.n() + 1) * input.member_ends.size());
}

void parse_reply(std::string_view line, Reports reports, Answer& answer) {
  const auto words = words_of(line);
  if (words.size() == 1 && words[0] == "skip") {
    answer.declined = true;
    return;
  }
  if (words.size() == 1 && words[0] == end_of_batch)
    throw Error(
        "garbled reply: 'end' came before one line for each case; answer even when nothing "
        "matches");
  const bool single = reports == Reports::first || reports == Reports::last;
  if ((single && words.size() > 1) || (reports >= Reports::count && words.size() != 1)) {
    throw Error("garbled reply {}: expected one number", quote(line));
  }
  const auto read = [&](std::string_view digits, auto& number) {
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (error == std::errc() && end == digits.data() + digits.size()) return;
    throw Error("garbled reply {}: expected decimal offsets (write logs to standard error)",
                quote(line));
  };
  for (const std::string_view word : words) {
    const std::size_t colon = word.find(':');
    read(word.substr(0, colon), answer.count);
    if (reports >= Reports::count || (single && answer.count == -1)) continue;
    std::uint32_t member = 0;
    if (colon == std::string_view::npos) {
      answer.report(static_cast<Offset>(answer.count));
    } else {
      read(word.substr(colon + 1), member);
      answer.report(static_cast<Offset>(answer.count), member);
    }
  }
}

}  // namespace haycheck::pipe_protocol
