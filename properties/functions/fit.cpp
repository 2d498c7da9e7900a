#include "haycheck/properties/functions/fit.hpp"

#include <algorithm>
#include <set>

#include "haycheck/properties/functions/names.hpp"

namespace haycheck::functions {
namespace {

using None = Decoding::None;
using Register = Decoding::Register;

/// Plain calls with one bound carry it as the start.
Case as_meant(Case input, const Meaning& meaning) {
  if (meaning.range == Range::end && input.start) std::swap(input.start, input.end);
  return input;
}

/// Replaces each item by its variations, the usual ones first.
template <class Item, class Choice>
void vary(std::vector<Item>& items, Choice Item::*part, const std::vector<Choice>& choices) {
  std::vector<Item> varied;
  for (const Choice& choice : choices) {
    for (Item item : items) {
      item.*part = choice;
      varied.push_back(item);
    }
  }
  items = std::move(varied);
}

/// The forms that the answers take, in one part of them or as a whole.
struct Shapes {
  std::uint8_t part;
  bool delivers = false;
  bool has_lists = false;
  bool has_errors = false;
  bool has_null = false;
  bool has_strings = false;
  /// The sizes in tokens of the lists that are not empty. One match with its fields has one size.
  std::set<std::size_t> list_sizes;
  /// How many values each answer holds, and 0 for one that is no list.
  std::set<std::size_t> value_counts;
  /// The most tokens in any list, up to the most fields that a match is taken to have.
  std::size_t fields = 0;

  Shapes(const std::vector<Observation>& observations, std::uint8_t its_part) : part(its_part) {
    for (const Observation& seen : observations) {
      if (seen.answer && !seen.input.has_empty_pattern()) add(*seen.answer);
    }
    fields = std::min<std::size_t>(fields, 4);
  }

  void add(const RawAnswer& raw) {
    has_errors |= raw.error() != nullptr;
    if (raw.error() != nullptr) return;
    const Value value = part == 0 ? raw.returned() : nth_value(inside(raw.returned()), part);
    const bool is_list = value[0].type == Token::Type::open;
    delivers |= !raw.delivered().empty();
    has_lists |= is_list;
    if (value.size() > 2) list_sizes.insert(value.size() - 2);
    std::size_t count = 0;
    while (is_list && count < 5 && !nth_value(inside(value), count + 1).empty()) ++count;
    value_counts.insert(count);
    for (std::size_t i = 0; i < raw.tokens.size(); ++i) {
      has_strings |= raw.tokens[i].type == Token::Type::string;
      has_null |= raw.tokens[i].type == Token::Type::none;
      if (raw.tokens[i].type == Token::Type::open)
        fields = std::max(fields, first_value(Value(raw.tokens).subspan(i)).size() - 2);
    }
  }
};

/// The whole answer, and each part of one that always has the same few.
std::vector<Shapes> shapes_of(const std::vector<Observation>& observations) {
  std::vector<Shapes> all{{observations, 0}};
  const std::size_t parts = all[0].value_counts.size() == 1 ? *all[0].value_counts.begin() : 0;
  for (std::uint8_t part = 1; part <= parts && parts < 5; ++part)
    all.emplace_back(observations, part);
  return all;
}

std::vector<Register> registers_for(const FitRequest& request) {
  if (!request.is_bare) return {Register::whole};
  switch (request.function.result) {
    case Function::Result::int32:
      return {Register::int32};
    case Function::Result::uint32:
      return {Register::uint32};
    case Function::Result::int64:
      return {Register::whole};
    case Function::Result::boolean:
      return {Register::boolean};
    case Function::Result::pointer:
      return {Register::pointer};
    default:
      return {Register::pointer, Register::whole, Register::int32, Register::boolean};
  }
}

std::vector<Decoding> layouts_for(const FitRequest& request, const Shapes& shapes) {
  const bool is_set = request.base.patterns == Patterns::many;
  std::vector<Decoding> layouts;
  // Naming the member says more than leaving it out, so those layouts come first.
  for (std::uint8_t field = 1; is_set && field <= shapes.fields; ++field) {
    for (std::uint8_t member = 1; member <= shapes.fields; ++member) {
      if (member != field) layouts.push_back({.field = field, .member = member});
    }
  }
  vary(layouts, &Decoding::expands, {false, true});
  vary(layouts, &Decoding::member_from, {0, 1});
  if (is_set && shapes.has_lists) layouts.push_back({.by_member = true});
  if (is_set)
    vary(layouts, &Decoding::edge,
         {Decoding::Edge::start, Decoding::Edge::end, Decoding::Edge::last});
  layouts.emplace_back();
  if (shapes.fields > 1 && !is_set) layouts.push_back({.field = 1, .has_end = true});
  if (shapes.fields > 0) layouts.push_back({.field = 1});
  if (shapes.fields > 1) layouts.push_back({.field = 2});
  return layouts;
}

std::vector<Decoding> decodings_for(const FitRequest& request, const Shapes& shapes) {
  if (request.decoding) return {*request.decoding};
  std::vector<Decoding> all = layouts_for(request, shapes);
  std::vector<None> nones{None::minus_one};
  if (shapes.has_null || shapes.has_strings || request.is_bare) nones.push_back(None::null);
  if (shapes.has_strings && !shapes.has_lists) nones.push_back(None::words);
  if (shapes.has_errors) nones.push_back(None::raised);
  if (request.base.patterns != Patterns::many || !shapes.has_lists)
    nones.insert(nones.end(), {None::n, None::max32, None::no, None::zero});
  if (request.base.range != Range::whole) nones.push_back(None::end);
  vary(all, &Decoding::part, {shapes.part});
  vary(all, &Decoding::none, nones);
  vary(all, &Decoding::from, {0, 1});
  vary(all, &Decoding::result, registers_for(request));
  if (shapes.delivers) vary(all, &Decoding::delivered, {true, false});
  // Only a -1 shows that the upper half of an untyped result is meant.
  if (request.is_bare && request.function.result == Function::Result::any) {
    std::erase_if(all, [](const Decoding& each) {
      return each.result == Register::whole && each.none != None::minus_one;
    });
  }
  // A count of -1 for an unsupported length is the custom of this one signature.
  if (request.calling.roles == roles_named("pattern,m,text,n"))
    vary(all, &Decoding::declines, {false, true});
  return all;
}

std::vector<Meaning> meanings_for(const FitRequest& request) {
  const Meaning& base = request.base;
  std::vector<Meaning> all{base};
  const auto is_open = [&](std::string_view part) { return !request.stated.has(part); };
  if (is_open("finds")) {
    vary(all, &Meaning::reports,
         {Reports::first, Reports::last, Reports::all, Reports::disjoint, Reports::count,
          Reports::count_disjoint, Reports::any});
  }
  if (is_open("range") && base.range == Range::start)
    vary(all, &Meaning::range, {Range::start, Range::latest_start, Range::end});
  if (is_open("prefer") && base.patterns == Patterns::many)
    vary(all, &Meaning::prefer, {Prefer::first, Prefer::longest, Prefer::earliest});
  if (is_open("ignore-case"))
    vary(all, &Meaning::ignore_case, {IgnoreCase::no, IgnoreCase::ascii, IgnoreCase::unicode});
  if (is_open("patterns") && base.patterns == Patterns::one)
    vary(all, &Meaning::patterns, {Patterns::one, Patterns::set, Patterns::outside_set});
  std::erase_if(all, [](const Meaning& meaning) { return !meaning.makes_sense(); });
  return all;
}

/// Rules out pairs that cannot fit, and those under which a plain bug would pass for a convention.
bool go_together(const Meaning& meaning, const Decoding& decoding, const Shapes& shapes) {
  const bool is_list = meaning.reports <= Reports::disjoint;
  const bool has_layout = decoding.field != 0 || decoding.by_member;
  if (meaning.reports_one() && has_layout && !decoding.delivered &&
      (shapes.list_sizes.size() != 1 || shapes.list_sizes.contains(1)))
    return false;
  if (is_list && !shapes.has_lists && !decoding.delivered) return false;
  if (meaning.reports >= Reports::count)
    return !has_layout && decoding.from == 0 && !decoding.delivered &&
           (meaning.counts() || !decoding.declines) &&
           (decoding.none <= None::null || decoding.none == None::raised) &&
           (meaning.reports == Reports::any || decoding.result != Register::boolean);
  if (decoding.declines || decoding.result == Register::boolean) return false;
  // An offset that is one too large, with -1 for none, is far more often a bug than a custom.
  const bool counts_from_1 = decoding.none == None::zero || decoding.none == None::null || is_list;
  const bool is_pointer = decoding.result == Register::pointer;
  return decoding.from == 0
             ? decoding.none != None::zero
             : counts_from_1 && !is_pointer && (decoding.edge == Decoding::Edge::start);
}

/// The empty pattern is refused if every call with it says "none" or raises, or if a backward
/// search gives the text's start as BSD's strrstr does. Of a set, where
/// libraries differ in more ways, any answer but the right one is taken for a refusal.
bool refuses_empty(const Fit& fit, const Calling& calling,
                   const std::vector<Observation>& observations) {
  Judge judge(fit.meaning);
  Answer answer;
  bool is_all_right = true;
  bool is_all_refused = true;
  for (const Observation& seen : observations) {
    if (!seen.input.has_empty_pattern()) continue;
    if (!seen.answer) return false;
    const Case input = as_meant(seen.input, fit.meaning);
    answer.reset(input);
    decode(*seen.answer, fit.decoding, calling, fit.meaning, input, answer);
    is_all_right &= !judge(input, answer);
    const bool is_null =
        seen.answer->tokens.size() == 1 && seen.answer->tokens[0].type == Token::Type::none;
    is_all_refused &= seen.answer->error() != nullptr || is_null ||
                      (!answer.failure && answer.count == 0 &&
                       (answer.offsets.empty() ||
                        (fit.decoding.none == None::n && answer.offsets == Offsets{input.n()}) ||
                        (fit.meaning.reports == Reports::last && answer.offsets == Offsets{0})));
  }
  return !is_all_right && (is_all_refused || fit.meaning.patterns == Patterns::many);
}

void improve(Fit& best, const FitRequest& request, const Meaning& meaning,
             const std::vector<Decoding>& decodings, const Shapes& shapes,
             const std::vector<Observation>& observations) {
  const bool is_unusual = meaning.patterns != request.base.patterns &&
                          !has_word(request.function.own_name(), "any set *spn *brk span");
  for (const Decoding& decoding : decodings) {
    if (best.is_perfect()) return;
    if (!request.decoding && !go_together(meaning, decoding, shapes)) continue;
    const std::size_t most_misfits = is_unusual     ? 0
                                     : best.is_near ? best.misfits.size() / 2
                                                    : observations.size() * 3 / 4;
    Fit fit = fit_of(meaning, decoding, request.calling, observations, most_misfits);
    fit.is_unusual = is_unusual;
    if (fit.is_near && fit.beats(best)) best = std::move(fit);
  }
}

}  // namespace

bool Fit::beats(const Fit& other) const {
  if (is_near != other.is_near) return is_near;
  // Likelier fits come first, and a later one must not win by the luck of a few calls.
  return 2 * misfits.size() * other.calls < other.misfits.size() * calls || other.calls == 0;
}

Fit fit_of(const Meaning& meaning, const Decoding& decoding, const Calling& calling,
           const std::vector<Observation>& observations, std::size_t most_misfits) {
  Fit fit{meaning, decoding};
  Judge judge(meaning);
  Answer answer;
  std::size_t matching = 0;
  std::size_t explained = 0;
  std::set<std::pair<Offsets, std::int64_t>> right_answers;
  bool fails_aloud = false;
  for (const Observation& seen : observations) {
    if (seen.input.has_empty_pattern()) continue;
    const Case input = as_meant(seen.input, meaning);
    answer.reset(input);
    if (seen.answer) decode(*seen.answer, decoding, calling, meaning, input, answer);
    if (answer.declined) continue;
    const bool is_right = !judge(input, answer) && seen.answer;
    ++fit.calls;
    matching += judge.truth().empty() ? 0 : 1;
    explained += is_right && !judge.truth().empty() ? 1 : 0;
    fails_aloud |= !seen.answer || (answer.failure && answer.failure->kind == Kind::crash);
    if (is_right) right_answers.emplace(answer.offsets, answer.count);
    if (!is_right) fit.misfits.push_back(input);
    if (fit.misfits.size() > most_misfits) return fit;
  }
  // A constant is right now and then, and so is a yes or no that is about something else.
  const bool is_weak = meaning.reports >= Reports::count;
  fit.is_near = explained > 0 &&
                (is_weak ? 4 * explained >= 3 * matching : 5 * explained >= 2 * matching) &&
                (right_answers.size() > 1 || fails_aloud);
  return fit;
}

Fit best_fit(const FitRequest& request, const std::vector<Observation>& observations) {
  const std::vector<Meaning> meanings = meanings_for(request);
  Fit best;
  // Dropping a field that names the member would hide what is wrong with it, so that comes last.
  for (const bool with_member : {true, false}) {
    if (best.is_near) break;
    for (const Shapes& shapes : shapes_of(observations)) {
      std::vector<Decoding> decodings = decodings_for(request, shapes);
      std::erase_if(decodings, [&](const Decoding& each) {
        return (each.member != 0 || each.by_member) != with_member;
      });
      for (const Meaning& meaning : meanings)
        improve(best, request, meaning, decodings, shapes, observations);
    }
  }
  best.refuses_empty = best.is_near && !best.meaning.seeks_characters() &&
                       refuses_empty(best, request.calling, observations);
  return best;
}

}  // namespace haycheck::functions
