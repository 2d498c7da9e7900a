#include "haycheck/properties/functions/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "haycheck/properties/functions/fit.hpp"
#include "haycheck/properties/functions/plain_calls.hpp"
#include "haycheck/properties/functions/reading_text.hpp"
#include "haycheck/properties/generators/fitting.hpp"
#include "haycheck/properties/isolation/worker.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// What a calling says of the Meaning. A single bound stands as a start until the answers say more.
Meaning meaning_for(const Candidate& candidate, const Stated& stated) {
  const Calling& calling = candidate.calling;
  Meaning meaning{.reports = Reports::first,
                  .nul_terminated = calling.nul_terminated,
                  .units = calling.units,
                  .any_address = calling.counts_bytes};
  if (calling.has(Role::start) || calling.has(Role::end))
    meaning.range =
        calling.has(Role::start) && calling.has(Role::end) ? Range::start_end : Range::start;
  if (candidate.seeks_unit) meaning.patterns = Patterns::unit;
  if (calling.has(Role::patterns)) meaning.patterns = Patterns::many;
  return stated.over(meaning);
}

/// Makes the plain calls in each of a function's possible callings.
class Interview {
 public:
  Interview(const FunctionSpec& spec, const std::vector<Candidate>& candidates, const Pins& pins)
      : candidates_(candidates),
        pins_(pins),
        subject_(spec.askable(callings(), pins.contract)),
        worker_(subject_) {}

  std::vector<Observation> observe(std::size_t way) {
    Contract contract = pins_.contract;
    contract.interface = meaning_for(candidates_[way], contract.stated);
    if (contract.interface.range != Range::whole && contract.interface.range != Range::start_end)
      contract.interface.range = Range::start;
    std::vector<Observation> all;
    // A wrong calling dies on most calls, and each hang takes a second.
    constexpr std::size_t most_deaths = 4;
    constexpr std::size_t most_hangs = 3;
    std::size_t deaths = 0;
    for (Case& input : plain_calls(contract)) {
      if (deaths >= most_deaths && !input.has_empty_pattern()) continue;
      if (interrupted() || hangs_ >= most_hangs || (deaths >= most_deaths && deaths == all.size()))
        break;
      all.push_back(ask(std::move(input), way));
      deaths += all.back().answer ? 0 : 1;
    }
    return all;
  }

  /// A number that was taken for the text's length may be a modulus or a radix that any value
  /// suits.
  bool heeds_its_lengths(std::size_t way, const Fit& fit,
                         const std::vector<Observation>& observations) {
    const Calling& calling = candidates_[way].calling;
    if (calling.has(Role::m) && !calling.has(Role::n)) return false;
    if (!calling.has(Role::n) || observations.empty() || fit.meaning.range != Range::whole)
      return true;
    Case cut = observations[0].input;
    cut.claimed_size = 1;
    const Observation seen = ask(cut, way);
    return !seen.answer || !observations[0].answer ||
           !same_value(*seen.answer, *observations[0].answer);
  }

  /// Whether its offsets count characters, though its type counts smaller units.
  bool counts_characters(std::size_t way, const Reading& reading) {
    const Meaning& meaning = reading.contract.interface;
    if ((meaning.units != Units::utf8 && meaning.units != Units::utf16) ||
        meaning.reports > Reports::last)
      return false;
    Case input{units_of(U"a", meaning.units), units_of(U"\U0001f600a", meaning.units),
               meaning.width()};
    Fitter(reading.contract).fit(input);
    const Observation seen = ask(input, way);
    Answer answer;
    if (seen.answer)
      decode(*seen.answer, reading.decoding, reading.calling, meaning, input, answer);
    return answer.offsets == Offsets{1} && matches_of(input, meaning).size() == 1 &&
           matches_of(input, meaning)[0].start > 1;
  }

 private:
  [[nodiscard]] std::vector<Calling> callings() const {
    std::vector<Calling> all;
    all.reserve(candidates_.size());
    for (const Candidate& candidate : candidates_) all.push_back(candidate.calling);
    return all;
  }

  Observation ask(Case input, std::size_t way) {
    const Outcome outcome =
        worker_.ask(input, way, pins_.limits.with_seconds(pins_.limits.seconds / 3));
    hangs_ += outcome.failure && outcome.failure->kind == Kind::hang ? 1 : 0;
    if (outcome.failure) return {std::move(input), std::nullopt, outcome.failure->detail};
    return {std::move(input), archive::read<RawAnswer>(outcome.raw)};
  }

  const std::vector<Candidate>& candidates_;
  const Pins& pins_;
  Subject subject_;
  Worker worker_;
  std::size_t hangs_ = 0;
};

Reading reading_from(const Calling& calling, const Fit& fit, const Pins& pins) {
  Reading reading{calling, fit.decoding, pins.contract, fit.misfits};
  reading.contract.interface = fit.meaning;
  if (fit.refuses_empty && !pins.gives_min_pattern) reading.contract.min_pattern = 1;
  return reading;
}

std::string shown_call(const Observation& seen, const Meaning& meaning) {
  return fmt::format("for {} {}", describe_briefly(seen.input, meaning),
                     seen.answer ? "it gave " + seen.answer->shown() : seen.death);
}

std::vector<Candidate> require_candidates(const Function& function, const Pins& pins) {
  constexpr std::size_t most_tried = 40;
  std::vector<Candidate> candidates =
      candidates_for(function, pins.contract.stated, pins.arguments);
  if (candidates.size() > most_tried) candidates.resize(most_tried);
  if (!candidates.empty()) return candidates;
  if (!candidates_for(function, {}).empty()) {
    const std::string given =
        pins.arguments.empty() ? pins.contract.stated.flags() : "--arguments " + pins.arguments;
    throw Error("{} does not go with the parameters of {}", given, function.signature);
  }
  throw Error("{}", needs_call(function));
}

/// Counting from 1 with -1 for none, and offsets of a match's end, are taken for bugs. Either is
/// still a search, and the remark says how to make it a convention.
std::optional<Reading> as_shifted(const FitRequest& request,
                                  const std::vector<Observation>& observations, const Pins& pins) {
  if (request.decoding) return std::nullopt;
  for (const std::string_view words :
       {"from=1", "edge=end", "edge=last", "none=null,edge=end", "none=null,from=1",
        "none=null,result=pointer,from=1", "result=int32,from=1"}) {
    FitRequest shifted = request;
    shifted.decoding = Decoding::from_words(words);
    Fit fit = best_fit(shifted, observations);
    if (!fit.is_perfect() || fit.meaning.reports >= Reports::count) continue;
    const std::string remark = fmt::format(
        "its offsets are all shifted; if that is meant, pass --answer {}", fit.decoding.words());
    fit.decoding.from = 0;
    fit.decoding.edge = Decoding::Edge::start;
    fit.misfits = fit_of(fit.meaning, fit.decoding, request.calling, observations).misfits;
    Reading reading = reading_from(request.calling, fit, pins);
    reading.remark = remark;
    return reading;
  }
  return std::nullopt;
}

/// Code that loops over its patterns also loops over a string's characters, and may then be right
/// where it is wrong for patterns.
bool is_list_given_a_string(const Fit& likelier, const Fit& fit) {
  return likelier.is_near && likelier.meaning.patterns == Patterns::many &&
         fit.meaning.seeks_characters();
}

struct Outcomes {
  std::optional<Reading> reading;
  bool is_perfect = false;
  /// Two calls and their answers, in the likeliest calling.
  std::string sample;
};

Outcomes interview(const Function& function, const FunctionSpec& spec,
                   const std::vector<Candidate>& candidates, const Pins& pins) {
  Interview talk(spec, candidates, pins);
  const auto decoding =
      pins.answer.empty() ? std::nullopt : std::optional(Decoding::from_words(pins.answer));
  Outcomes outcomes;
  std::optional<Reading> shifted;
  Fit best;
  for (std::size_t way = 0; way < candidates.size() && !(best.is_perfect() && !best.is_unusual);
       ++way) {
    const Candidate& candidate = candidates[way];
    const std::vector<Observation> seen = talk.observe(way);
    const FitRequest request{function,
                             candidate.calling,
                             meaning_for(candidate, pins.contract.stated),
                             pins.contract.stated,
                             decoding,
                             spec.runner.is_bare};
    if (way == 0 && seen.size() > 1)
      outcomes.sample =
          shown_call(seen[0], request.base) + "; " + shown_call(seen[1], request.base);
    const Fit fit = best_fit(request, seen);
    if (!fit.is_perfect() && !shifted) shifted = as_shifted(request, seen, pins);
    const bool is_better =
        fit.beats(best) || (fit.is_perfect() && best.is_unusual && !fit.is_unusual);
    if (!fit.is_near || !is_better || is_list_given_a_string(best, fit)) continue;
    // A guessed bound that the function does not honour would be blamed on the function.
    if (candidate.guesses && ((fit.meaning.range != Range::whole && !fit.is_perfect()) ||
                              !talk.heeds_its_lengths(way, fit, seen)))
      continue;
    best = fit;
    outcomes.reading = reading_from(candidate.calling, fit, pins);
    if (talk.counts_characters(way, *outcomes.reading))
      outcomes.reading->remark =
          "its offsets count characters; if that is meant, pass --units utf32";
  }
  outcomes.is_perfect = best.is_perfect();
  if (shifted && !best.is_perfect()) outcomes.reading = shifted;
  return outcomes;
}

bool has_signature(const Function& function, Abi abi) {
  if (function.is_untyped()) return true;
  const Convention& row = convention_of(abi);
  if (abi == Abi::plugin) return function.parameters.empty();
  const bool returns_pointer = row.signature.find("*f(") != std::string_view::npos;
  const bool result_fits = returns_pointer ? function.result == Function::Result::pointer
                                           : function.result == Function::Result::integer ||
                                                 function.result >= Function::Result::int32;
  const auto is_bare = [](const Parameter& each) {
    return each.kind != Parameter::Kind::string && each.kind != Parameter::Kind::any;
  };
  return result_fits && takes(function, roles_named(row.arguments)) &&
         std::all_of(function.parameters.begin(), function.parameters.end(), is_bare);
}

Reading row_reading(const Function& function, Abi abi, const Pins& pins) {
  const Convention& row = convention_of(abi);
  Reading reading{
      .decoding = Decoding::from_words(row.answer), .contract = pins.contract, .row = abi};
  const Meaning& meaning = reading.contract.interface = meaning_of(abi, pins.contract.stated);
  reading.calling = {roles_named(row.arguments), static_cast<Units>(meaning.width() / 2),
                     meaning.units, false, meaning.nul_terminated};
  if (function.is_untyped() || abi == Abi::plugin) return reading;
  const Units own = function.parameters[0].encodings.at(0);
  if (width_of(own) > meaning.width())
    throw Error("{} takes units of {} bytes, and --abi {} passes {}: add --units",
                function.signature, width_of(own), name_of(abi), name_of(meaning.units));
  reading.calling.encoding = own;
  return reading;
}

/// The answers are compared as values, so only the strings' type is left to settle: the first with
/// which the reference can be called.
Reading comparison_reading(const FunctionSpec& spec, const std::vector<Candidate>& candidates,
                           const Pins& pins) {
  std::vector<Candidate> theirs = candidates;
  for (Candidate& candidate : theirs) {
    candidate.calling.roles = spec.reference_roles;
    candidate.seeks_unit |= candidate.calling.has(Role::unit);
  }
  Interview talk(spec.reference(), theirs, pins);
  std::string complaint;
  for (std::size_t way = 0; way < candidates.size(); ++way) {
    const Calling& calling = candidates[way].calling;
    Meaning meaning = meaning_for(candidates[way], pins.contract.stated);
    if (theirs[way].calling.has(Role::unit)) meaning.patterns = Patterns::unit;
    if (!pins.contract.stated.has("range") && calling.has(Role::end) && !calling.has(Role::start))
      meaning.range = Range::end;
    const std::vector<Observation> seen = talk.observe(way);
    const auto answers = [](const Observation& each) {
      return each.answer && each.answer->error() == nullptr;
    };
    if (seen.empty() || std::any_of(seen.begin(), seen.end(), answers))
      return reading_from(calling, {meaning}, pins);
    if (way == 0) complaint = shown_call(seen[0], meaning);
  }
  throw Error("the reference of --against answered no plain call: {}", complaint);
}

/// A function that bears a row's name means what the row means, whatever its signature.
Pins held_to(Abi abi, Pins pins) {
  Meaning unlike{.reports = Reports::all};
  Meaning row = convention_of(abi).meaning;
  row.units = unlike.units;
  row.range = unlike.range;
  const std::string words =
      fmt::format("ignore-case=no patterns=one {} {}", Stated::between(unlike, row).words(),
                  pins.contract.stated.words());
  pins.contract.stated = Stated::from_words(words);
  return pins;
}

}  // namespace

Pins Pins::with_stored(std::string_view flags) const {
  Pins pins = *this;
  Stated stored;
  const auto words = words_of(flags);
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const std::string_view value = words[i + 1];
    if (!words[i].starts_with("--") || words[i] == "--no-nul") continue;
    if (words[i] == "--abi") {
      pins.abi = abi.value_or(abi_named(value));
    } else if (words[i] == "--min-pattern") {
      pins.contract.min_pattern = gives_min_pattern ? contract.min_pattern : 1;
    } else if (words[i] == "--arguments" || words[i] == "--answer") {
      std::string& pin = words[i] == "--answer" ? pins.answer : pins.arguments;
      if (pin.empty()) pin = value;
    } else {
      stored.set(words[i].substr(2), value);
    }
  }
  pins.contract.stated = Stated::from_words(stored.words() + ' ' + contract.stated.words());
  return pins;
}

void require_signature(const Function& function, Abi abi) {
  // In C, an empty list may mean only that the parameters are not declared.
  if (has_signature(function, abi) || function.parameters.empty()) return;
  throw Error("--abi {} is {}, but the function is {}", name_of(abi), convention_of(abi).signature,
              function.signature);
}

Reading settle(const Function& function, const FunctionSpec& spec, const Pins& given) {
  if (given.abi) require_signature(function, *given.abi);
  const auto row = given.abi ? given.abi : abi_for_symbol(function.own_name());
  const bool is_pinned =
      !given.arguments.empty() && !given.answer.empty() && given.contract.stated.has("finds");
  if (row && !is_pinned && has_signature(function, *row)) return row_reading(function, *row, given);
  const Pins pins = row ? held_to(*row, given) : given;
  const std::vector<Candidate> candidates = require_candidates(function, pins);
  if (spec.has_reference()) return comparison_reading(spec, candidates, pins);
  if (is_pinned) {
    const Fit fit{meaning_for(candidates[0], pins.contract.stated),
                  Decoding::from_words(pins.answer)};
    return reading_from(candidates[0].calling, fit, pins);
  }
  Outcomes outcomes = interview(function, spec, candidates, pins);
  if (outcomes.reading) return std::move(*outcomes.reading);
  // The user's flags may be what nothing fits. If it is a search without them, it is a faulty one.
  Pins open = pins;
  open.contract.stated = {};
  if (pins.contract.stated.has("units"))
    open.contract.stated.set("units", name_of(pins.contract.stated.over({}).units));
  if (open.contract.stated != pins.contract.stated && !pins.contract.stated.has("range")) {
    if (auto reading =
            interview(function, spec, require_candidates(function, open), open).reading) {
      const Meaning found = reading->contract.interface;
      reading->contract = pins.contract;
      reading->contract.interface = pins.contract.stated.over(found);
      reading->misfits.clear();
      if (reading->calling.has(Role::patterns) ==
          (reading->contract.interface.patterns == Patterns::many))
        return std::move(*reading);
    }
  }
  if (candidates[0].guesses && !function.is_untyped()) throw Error("{}", needs_call(function));
  const bool is_silent = outcomes.sample.ends_with("it gave none") &&
                         outcomes.sample.find("it gave none;") != std::string::npos;
  throw Error("it is no search that haycheck can read: {}{}", outcomes.sample,
              is_silent ? " (it must return its matches: what it prints is not read)" : "");
}

MemmemTrial try_as_memmem(const FunctionSpec& spec, const Pins& pins) {
  const Function function = Function::untyped(spec.symbol);
  const Reading memmem = row_reading(function, Abi::memmem, pins);
  const std::vector<Candidate> only{{memmem.calling}};
  const std::vector<Observation> seen = Interview(spec, only, pins).observe(0);
  Decoding decoding = memmem.decoding;
  decoding.result = Decoding::Register::pointer;
  const Fit fit = fit_of(memmem.contract.interface, decoding, memmem.calling, seen);
  if (fit.misfits.empty()) return {true};
  // If the call is mostly right, only the meaning of its answer can be another.
  Outcomes outcomes = interview(
      function, spec, fit.is_near ? only : candidates_for(function, pins.contract.stated), pins);
  const bool shows_another = outcomes.reading && (outcomes.is_perfect || !fit.is_near) &&
                             row_like(*outcomes.reading) != Abi::memmem;
  return {fit.is_near, shows_another ? std::move(outcomes.reading) : std::nullopt};
}

}  // namespace haycheck::functions
