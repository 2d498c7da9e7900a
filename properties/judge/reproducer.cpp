#include "haycheck/properties/judge/reproducer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/judge/notation.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

enum class Dialect : std::uint8_t { c, cxx, python };

constexpr std::size_t most_spelled_out = 16;

class ReproducerWriter {
 public:
  ReproducerWriter(const Finding& finding, Dialect dialect)
      : finding_(finding),
        input_(finding.input),
        meaning_(finding.meaning_or_implied()),
        dialect_(dialect) {}

  std::string write() && {
    comment(fmt::format("{}: {}: {}", finding_.subject, name_of(finding_.failure.kind),
                        finding_.failure.detail));
    declare_earlier_calls();
    declare_call(input_, "");
    comment_on_the_call();
    if (finding_.failure.kind != Kind::differs) declare_expected();
    return prologue() + lines_;
  }

 private:
  void declare_call(const Case& input, const std::string& suffix) {
    if (!input.member_ends.empty()) {
      declare_strings("patterns" + suffix, "sizes" + suffix, input.members());
    } else {
      declare_word("pattern" + suffix, "m" + suffix, input.pattern);
    }
    declare_word("text" + suffix, "n" + suffix, input.text);
    if (!input.cuts.empty() && input.cuts.size() <= most_spelled_out)
      declare_strings("chunks" + suffix, "chunk_sizes" + suffix, input.chunks());
    if (input.start) declare_number("start" + suffix, *input.start);
    if (input.end) declare_number("end" + suffix, *input.end);
  }

  void declare_earlier_calls() {
    const std::vector<Case>& earlier = finding_.earlier;
    if (earlier.empty() || finding_.failure.kind == Kind::superlinear) return;
    if (earlier.size() > most_spelled_out)
      return comment(fmt::format("It needs {} first", counted(earlier.size(), "earlier call")));
    for (std::size_t i = 0; i <= earlier.size(); ++i) {
      const Case& call = i < earlier.size() ? earlier[i] : input_;
      const std::string object = call.object == 0 ? "" : fmt::format(", on object {}", call.object);
      comment(fmt::format("Call {} of {}{}{}", i + 1, earlier.size() + 1, object,
                          i < earlier.size() && call.leaves_defaults
                              ? ", with its output left to the default"
                              : ""));
      if (i < earlier.size()) declare_call(call, fmt::to_string(i + 1));
    }
    if (input_.object != 0)
      comment(
          "An object is made anew only if its maker's argument has changed, and is otherwise reset "
          "if it can be");
  }

  /// Python has no literal for arbitrary wide units.
  [[nodiscard]] bool as_list() const {
    return dialect_ == Dialect::python && meaning_.width() > 1 && meaning_.units != Units::utf32;
  }

  [[nodiscard]] std::string_view by_width(std::string_view one, std::string_view two,
                                          std::string_view four) const {
    return meaning_.width() == 1 ? one : meaning_.width() == 2 ? two : four;
  }

  [[nodiscard]] std::string literal(std::u32string_view units) const {
    const std::vector<std::uint32_t> numbers(units.begin(), units.end());
    if (as_list()) return fmt::format("[{:#x}]", fmt::join(numbers, ", "));
    const bool is_python = dialect_ == Dialect::python;
    const std::string opening =
        fmt::format("{}\"", is_python ? by_width("b", "", "") : by_width("", "u", "U"));
    std::string text = opening;
    for (const std::uint32_t unit : numbers) {
      if (unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\' && unit != '?') {
        text += static_cast<char>(unit);
      } else if (is_python) {
        text += unit < 0x100 ? fmt::format("\\x{:02x}", unit) : fmt::format("\\U{:08x}", unit);
      } else {
        // A hex escape would swallow the letters after it.
        text += unit < 0x100 ? fmt::format("\\{:03o}", unit)
                             : fmt::format("\\x{:x}\" {}", unit, opening);
      }
    }
    return text + '"';
  }

  /// C repeats a literal by the digits of the count: 25 times "a" is X10("aa") "aaaaa".
  std::string repeated_in_c(const Characters& unit, std::size_t times) {
    std::vector<std::string> parts;
    if (times >= 10) parts.push_back(fmt::format("X10({})", repeated_in_c(unit, times / 10)));
    Characters rest;
    for (std::size_t i = 0; i < times % 10; ++i) rest += unit;
    if (!rest.empty()) parts.push_back(literal(rest));
    needs_repeat_ |= times >= 10;
    return fmt::to_string(fmt::join(parts, " "));
  }

  std::string expression(std::string_view bytes) {
    const Characters units = characters_of(bytes, static_cast<Units>(meaning_.width() / 2));
    std::vector<std::string> parts;
    for (const auto& [unit, times] :
         units.size() <= 40 ? std::vector{Power{units}} : powers_of(units)) {
      const std::string piece = dialect_ == Dialect::cxx ? literal(unit) + 's' : literal(unit);
      needs_repeat_ |= times > 1 && dialect_ == Dialect::cxx;
      parts.push_back(times == 1                    ? piece
                      : dialect_ == Dialect::python ? fmt::format("{} * {}", piece, times)
                      : dialect_ == Dialect::cxx    ? fmt::format("repeat({}, {})", piece, times)
                                                    : repeated_in_c(unit, times));
    }
    // Python compiles a long sum by recursion.
    if (dialect_ == Dialect::python && parts.size() > 100) {
      return as_list() ? fmt::format("sum([{}], [])", fmt::join(parts, ", "))
                       : fmt::format("{}.join([{}])", literal({}), fmt::join(parts, ", "));
    }
    return fmt::to_string(fmt::join(parts, dialect_ == Dialect::c ? " " : " + "));
  }

  [[nodiscard]] std::string_view type() const {
    return dialect_ == Dialect::c ? by_width("char", "char16_t", "char32_t")
                                  : by_width("std::string", "std::u16string", "std::u32string");
  }

  void declare_word(std::string_view name, std::string_view size, std::string_view bytes) {
    const std::string value = expression(bytes);
    if (dialect_ == Dialect::python) lines_ += fmt::format("{} = {}\n", name, value);
    if (dialect_ == Dialect::cxx) lines_ += fmt::format("const {} {} = {};\n", type(), name, value);
    if (dialect_ != Dialect::c) return;
    lines_ += fmt::format("static const {} {}[] = {};\nconst size_t {} = {};\n", type(), name,
                          value, size, bytes.size() / meaning_.width());
  }

  void declare_strings(std::string_view name, std::string_view sizes_name,
                       const std::vector<std::string_view>& strings) {
    std::vector<std::string> values;
    std::vector<std::size_t> sizes;
    for (const std::string_view string : strings) {
      values.push_back(expression(string));
      sizes.push_back(string.size() / meaning_.width());
    }
    if (dialect_ != Dialect::c) return declare_list(type(), name, values);
    declare_list(fmt::format("{} *const", type()), name, values);
    lines_ +=
        fmt::format("static const size_t {}[] = {{{}}};\n", sizes_name, fmt::join(sizes, ", "));
  }

  void declare_number(std::string_view name, std::int64_t value) {
    lines_ += dialect_ == Dialect::python ? fmt::format("{} = {}\n", name, value)
                                          : fmt::format("const long long {} = {};\n", name, value);
  }

  void declare_list(std::string_view item, std::string_view name,
                    const std::vector<std::string>& values) {
    const std::string joined = fmt::to_string(fmt::join(values, ", "));
    if (dialect_ == Dialect::python) lines_ += fmt::format("{} = [{}]\n", name, joined);
    if (dialect_ == Dialect::cxx)
      lines_ += fmt::format("const std::vector<{}> {}{{{}}};\n", item, name, joined);
    if (dialect_ != Dialect::c) return;
    if (!values.empty())
      lines_ += fmt::format("static const {} {}[] = {{{}}};\n", item, name, joined);
    lines_ += fmt::format("const size_t {}_count = {};\n", name, values.size());
  }

  void comment(std::string_view text) {
    // In C, a backslash at the end would make the next line a comment too.
    lines_ += fmt::format("{} {}.\n", dialect_ == Dialect::python ? "#" : "//", printable(text));
  }

  void comment_on_the_call() {
    if (input_.gap != 0)
      comment(fmt::format("Put {} bytes of {:#04x} before the text", input_.gap,
                          detail::byte_of(input_.gap_byte)));
    if (!input_.cuts.empty())
      comment(fmt::format("Feed it in chunks cut at {}", fmt::join(input_.cuts, ", ")));
    if (input_.claimed_size != 0)
      comment(fmt::format("Give the text's length as {}", input_.claimed_size));
    if (meaning_.range != Range::whole && !input_.start && !input_.end) {
      comment("Pass no bounds");
    } else if (meaning_.has_end() && !input_.end) {
      comment("Pass no end");
    }
    if (meaning_.omits_terminator(input_))
      comment("Copy the text without its NUL to the very end of a buffer");
    if (input_.unit_excess != 0)
      comment(fmt::format("Add {} to the unit when passing it", input_.unit_excess));
    if (input_.leaves_defaults) comment("Leave its output to the default");
    comment_on_holder("text", input_.text_at);
    comment_on_holder("pattern", input_.pattern_at);
    if (input_.is_plainly_held() &&
        (input_.text_at != Placement{} || input_.pattern_at != Placement{} || input_.bait))
      comment(
          "It depends on where the buffers lie and what is beside them: a sanitizer may be needed "
          "to see it");
    if (!input_.is_plainly_held() && input_.bait)
      comment("What lies around it would complete a match");
  }

  void comment_on_holder(std::string_view name, Placement at) {
    if (at.holder == Holder::view)
      comment(fmt::format("Pass the {} as a view that starts at index {} of a larger buffer", name,
                          at.slack));
    if (at.holder == Holder::growable)
      comment(fmt::format("Pass the {} in a type that can grow, such as StringBuilder or bytearray",
                          name));
    if (at.holder == Holder::mapped)
      comment(fmt::format("Pass the {} in mapped memory, with an unreadable page {} units {} it",
                          name, at.slack,
                          at.guard == Placement::Guard::after ? "after" : "before"));
  }

  void declare_expected() {
    constexpr std::size_t longest_list = 100;
    const Matches wanted = reported(matches_of(input_, meaning_), meaning_);
    const bool is_list = meaning_.reports <= Reports::disjoint;
    if (is_list && wanted.size() > longest_list) {
      comment(fmt::format("Expected: {}, from {} to {}", describe(meaning_), wanted.front().start,
                          wanted.back().start));
      return declare_number("expected_count", static_cast<std::int64_t>(wanted.size()));
    }
    comment(fmt::format("Expected: {}{}", describe(meaning_),
                        meaning_.reports_one() ? ", or -1 for none" : ""));
    if (meaning_.reports >= Reports::count)
      return declare_number("expected", static_cast<std::int64_t>(wanted.size()));
    std::vector<std::string> starts;
    std::vector<std::string> members;
    for (const Match& match : wanted) {
      starts.push_back(fmt::to_string(match.start));
      members.push_back(fmt::to_string(match.member));
    }
    if (is_list) {
      declare_list("size_t", "expected", starts);
    } else {
      declare_number("expected", wanted.empty() ? -1 : static_cast<std::int64_t>(wanted[0].start));
    }
    if (!input_.member_ends.empty()) declare_list("size_t", "expected_patterns", members);
  }

  [[nodiscard]] std::string prologue() const {
    if (dialect_ == Dialect::python) return "";
    if (dialect_ == Dialect::c) {
      return fmt::format("#include <stddef.h>\n{}{}",
                         meaning_.width() > 1 ? "#include <uchar.h>\n" : "",
                         needs_repeat_ ? "#define X10(s) s s s s s s s s s s\n" : "");
    }
    return fmt::format("#include <string>\n{}using namespace std::string_literals;\n{}",
                       lines_.find("std::vector") == std::string::npos ? "" : "#include <vector>\n",
                       needs_repeat_
                           ? "const auto repeat = [](auto unit, size_t times) { decltype(unit) "
                             "all; while (times--) all += unit; return all; };\n"
                           : "");
  }

  const Finding& finding_;
  const Case& input_;
  Meaning meaning_;
  Dialect dialect_;
  std::string lines_;
  bool needs_repeat_ = false;
};

}  // namespace

std::string reproducer(const Finding& finding, std::string_view language) {
  if (language != "c" && language != "c++" && language != "python")
    throw Error("--as takes c, c++ or python, not '{}'", language);
  return ReproducerWriter(finding, language == "c"     ? Dialect::c
                                   : language == "c++" ? Dialect::cxx
                                                       : Dialect::python)
      .write();
}

}  // namespace haycheck
