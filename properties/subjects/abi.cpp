#include "haycheck/properties/subjects/abi.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/subjects/loader.hpp"
#include "haycheck/properties/subjects/plugin_calls.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck {
namespace {

std::size_t text_size(const Stage& stage) {
  const Case& input = stage.input();
  return input.claimed_size != 0 ? input.claimed_size : input.gap + input.n();
}

/// As a whole word, since some processors want an int extended to one.
std::intptr_t sought_unit(const Case& input) {
  const char32_t unit = input.width == 1 ? detail::byte_of(input.pattern[0])
                                         : characters_of(input.pattern, Units::u32)[0];
  return static_cast<int>(input.unit_excess + unit);
}

/// A pointer between two units is no occurrence, wherever it lies.
void report_pointer(const char* match, const Stage& stage, Answer& answer) {
  if (match == nullptr) return;
  const auto bytes =
      static_cast<std::int64_t>(reinterpret_cast<std::uintptr_t>(match) -
                                reinterpret_cast<std::uintptr_t>(stage.text().data()));
  const std::int64_t width = stage.input().width;
  if (width == 1) return answer.report(static_cast<Offset>(bytes));
  answer.report(static_cast<Offset>(bytes / width));
  if (bytes % width == 0) return;
  answer.failure = {Kind::false_match, fmt::format("got byte {}, which is inside a unit", bytes),
                    answer.offsets[0]};
}

void call_memmem(void* function, const Stage& stage, Answer& answer) {
  report_pointer(call_as<char*>(function, stage.text().data(), text_size(stage),
                                stage.pattern().data(), stage.input().m()),
                 stage, answer);
}

void call_strstr(void* function, const Stage& stage, Answer& answer) {
  report_pointer(call_as<char*>(function, stage.text().data(), stage.pattern().data()), stage,
                 answer);
}

void call_strnstr(void* function, const Stage& stage, Answer& answer) {
  const Case& input = stage.input();
  const std::size_t bound = input.claimed_size != 0
                                ? input.claimed_size
                                : static_cast<std::size_t>(input.end.value_or(input.n()));
  report_pointer(call_as<char*>(function, stage.text().data(), stage.pattern().data(), bound),
                 stage, answer);
}

void call_memchr(void* function, const Stage& stage, Answer& answer) {
  report_pointer(
      call_as<char*>(function, stage.text().data(), sought_unit(stage.input()), text_size(stage)),
      stage, answer);
}

void call_strchr(void* function, const Stage& stage, Answer& answer) {
  report_pointer(call_as<char*>(function, stage.text().data(), sought_unit(stage.input())), stage,
                 answer);
}

void call_strchrnul(void* function, const Stage& stage, Answer& answer) {
  call_strchr(function, stage, answer);
  if (answer.offsets.empty()) {
    answer.failure = {Kind::false_match, "got NULL, where no match is the terminator's address"};
  } else if (answer.offsets[0] == text_size(stage) && stage.pattern()[0] != 0) {
    answer.offsets.clear();
  }
}

void call_strspn(void* function, const Stage& stage, Answer& answer) {
  const auto span = call_as<std::size_t>(function, stage.text().data(), stage.pattern().data());
  if (span != text_size(stage)) answer.report(span);
}

void call_count(void* function, const Stage& stage, Answer& answer) {
  answer.count = call_as<int>(function, stage.pattern().data(), stage.input().m(),
                              stage.text().data(), text_size(stage));
  answer.declined = answer.count == -1;
}

Meaning row_meaning(std::string_view words, Meaning base = {}) {
  base.reports = Reports::first;
  return Stated::from_words(words).over(base);
}

std::array<Convention, abi_names.size()> all_conventions() {
  constexpr std::string_view memmem =
      "void *f(const void *text, size_t n, const void *pattern, size_t m)";
  constexpr std::string_view strstr = "char *f(const char *text, const char *pattern)";
  constexpr std::string_view memchr = "void *f(const void *text, int unit, size_t n)";
  constexpr std::string_view strchr = "char *f(const char *text, int unit)";
  constexpr std::string_view strspn = "size_t f(const char *text, const char *set)";
  constexpr std::string_view sized = "text,n,pattern,m";
  constexpr std::string_view unsized = "text,pattern";
  constexpr std::string_view null = "none=null";
  const Meaning c_string{.nul_terminated = true};
  const Meaning unit{.patterns = Patterns::unit, .unit_as_int = true};
  const Meaning c_unit{.nul_terminated = true, .patterns = Patterns::unit, .unit_as_int = true};
  const auto with_length = [](Meaning meaning, Length length) {
    meaning.length = length;
    return meaning;
  };
  return {{
      {memmem, sized, null, row_meaning(""), call_memmem},
      {memmem, sized, null, row_meaning("finds=last"), call_memmem},
      {strstr, unsized, null, row_meaning("", c_string), call_strstr},
      {"int f(unsigned char *pattern, int m, unsigned char *text, int n)", "pattern,m,text,n",
       "declines", row_meaning("finds=count"), call_count},
      {"const haycheck_plugin *f(void)", "", null, {}, nullptr},
      {strstr, unsized, null, row_meaning("ignore-case=ascii", c_string), call_strstr},
      {"char *f(const char *text, const char *pattern, size_t bound)", "text,pattern,end", null,
       row_meaning("range=end", with_length(c_string, Length::overstated)), call_strnstr},
      {strstr, unsized, null, row_meaning("finds=last", c_string), call_strstr},
      {"wchar_t *f(const wchar_t *text, const wchar_t *pattern)", unsized, null,
       row_meaning("units=u32", c_string), call_strstr},
      {memchr, "text,unit,n", null, row_meaning("", with_length(unit, Length::overstated)),
       call_memchr},
      {memchr, "text,unit,n", null, row_meaning("finds=last", unit), call_memchr},
      {"void *f(const void *text, int unit)", "text,unit", null,
       row_meaning("", with_length(unit, Length::untold)), call_strchr},
      {strchr, "text,unit", null, row_meaning("", c_unit), call_strchr},
      {strchr, "text,unit", null, row_meaning("finds=last", c_unit), call_strchr},
      {strchr, "text,unit", "none=n", row_meaning("", c_unit), call_strchrnul},
      {"wchar_t *f(const wchar_t *text, wchar_t unit, size_t n)", "text,unit,n", null,
       row_meaning("units=u32", unit), call_memchr},
      {"wchar_t *f(const wchar_t *text, wchar_t unit)", "text,unit", null,
       row_meaning("units=u32", c_unit), call_strchr},
      {"char *f(const char *text, const char *set)", unsized, null,
       row_meaning("patterns=set", c_string), call_strstr},
      {strspn, unsized, "none=n", row_meaning("patterns=outside-set", c_string), call_strspn},
      {strspn, unsized, "none=n", row_meaning("patterns=set", c_string), call_strspn},
  }};
}

}  // namespace

const Convention& convention_of(Abi abi) {
  static const auto all = all_conventions();
  return all[static_cast<std::size_t>(abi)];
}

Abi abi_named(std::string_view name) {
  const auto* found = std::find(abi_names.begin(), abi_names.end(), name);
  if (found == abi_names.end())
    throw Error("unknown ABI '{}'; choose one of {}", name, fmt::join(abi_names, ", "));
  return static_cast<Abi>(found - abi_names.begin());
}

std::optional<Abi> abi_for_symbol(std::string_view symbol) {
  // These two rows are not named after a function.
  if (symbol == "count" || symbol == "plugin" ||
      std::count(abi_names.begin(), abi_names.end(), symbol) == 0)
    return std::nullopt;
  return abi_named(symbol);
}

Meaning meaning_of(Abi abi, const Stated& stated) {
  const Meaning& own = convention_of(abi).meaning;
  const Meaning meaning = stated.over(own);
  const auto refuse = [&](bool senseless, std::string_view part) {
    if (!senseless) return;
    throw Error("{} does not go with --abi {}, which is {}", flag_of(meaning, part), name_of(abi),
                convention_of(abi).signature);
  };
  refuse(own.counts() ? meaning.reports < Reports::count
                      : !meaning.reports_one() && meaning.reports != Reports::any,
         "finds");
  refuse(meaning.reports != own.reports && own.length != Length::exact && own.unit_as_int, "finds");
  refuse(meaning.range != own.range, "range");
  refuse(
      meaning.patterns == Patterns::many || (own.unit_as_int && meaning.patterns != own.patterns),
      "patterns");
  refuse(own.unit_as_int ? meaning.units != own.units
                         : own.width() > 1 && meaning.width() != own.width(),
         "units");
  return meaning;
}

std::unique_ptr<Session> abi_session(void* function, Abi abi, Contract contract) {
  if (abi == Abi::plugin) {
    StagedMatcher matcher = call_plugin(function, contract.stated, contract.interface);
    return staged_session(contract, std::move(matcher));
  }
  contract.interface = meaning_of(abi, contract.stated);
  return staged_session(contract,
                        [function, call = convention_of(abi).call](Stage& stage, Answer& answer) {
                          call(function, stage, answer);
                        });
}

Subject library_subject(const std::string& library, const std::string& symbol, Abi abi,
                        const Contract& contract) {
  const auto open = [=](const Contract& agreed) {
    try {
      return abi_session(load_function(library, symbol), abi, agreed);
    } catch (const Error& error) {
      throw Error("{}: {}", std::filesystem::path(library).filename().string(), error.what());
    }
  };
  return {symbol, contract, open};
}

}  // namespace haycheck
