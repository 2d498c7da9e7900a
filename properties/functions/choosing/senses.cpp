#include "haycheck/properties/functions/choosing/senses.hpp"

#include <algorithm>

#include "haycheck/properties/functions/choosing/decodings.hpp"

namespace haycheck::functions {
namespace {

using Senses = std::vector<Sense>;

std::vector<Meaning> meanings_for(const Declaration& declaration, const Candidate& candidate) {
  const Stated& stated = declaration.pins.contract.stated;
  const Meaning base = candidate.meaning(stated);
  if (declaration.pins.are_complete()) return {base};
  std::vector<Meaning> all{base};
  vary(all, &Meaning::reports,
       {Reports::first, Reports::last, Reports::all, Reports::disjoint, Reports::count,
        Reports::count_disjoint, Reports::any});
  if (!stated.has("range") && base.range == Range::start)
    vary(all, &Meaning::range, {Range::start, Range::latest_start, Range::end});
  if (!stated.has("range") && base.range == Range::end)
    vary(all, &Meaning::range, {Range::end, Range::latest_start});
  if (base.patterns == Patterns::many)
    vary(all, &Meaning::prefer, {Prefer::first, Prefer::longest, Prefer::earliest});
  vary(all, &Meaning::ignore_case, {IgnoreCase::no, IgnoreCase::ascii, IgnoreCase::unicode});
  if (base.patterns != Patterns::unit && base.patterns != Patterns::many)
    vary(all, &Meaning::patterns, {Patterns::one, Patterns::set, Patterns::outside_set});
  const bool must_choose = base.patterns == Patterns::many &&
                           (stated.has("prefer") || declaration.demands(Trait::longest)) &&
                           !declaration.is_lifted;
  std::erase_if(all, [&](const Meaning& meaning) {
    const bool never_chooses = meaning.reports == Reports::all || meaning.reports == Reports::count;
    const auto& stream = candidate.calling.stream;
    const bool drops_later =
        stream && stream->fold == Feeding::Fold::first && !meaning.reports_one();
    return !meaning.makes_sense() || drops_later || (must_choose && never_chooses) ||
           (candidate.calling.is_capped() &&
            (meaning.reports_one() || meaning.reports == Reports::any));
  });
  return all;
}

class SenseLister {
 public:
  SenseLister(const Declaration& declaration, const Transcript& transcript)
      : declaration_(declaration),
        transcript_(transcript),
        candidate_(transcript.candidate),
        meanings_(meanings_for(declaration, candidate_)) {}

  std::vector<Senses> run() && {
    if (!declaration_.pins.answer.empty()) {
      Decoding pinned = Decoding::from_words(declaration_.pins.answer);
      if (pinned.none == Decoding::None::max32 && declaration_.function.has_short_words)
        pinned.none = Decoding::None::minus_one;
      add_group(senses_of({pinned}, declared_forms()));
      return std::move(groups_);
    }
    const Calling& calling = candidate_.calling;
    if (calling.prints) {
      add_groups({Shape(transcript_, {.delivered = true})}, forms_beside_a_result());
      if (!groups_.empty()) return std::move(groups_);
    }
    const Shape whole(transcript_, {});
    Traits forms = declared_forms();
    if (calling.has(Role::output) || calling.has_callback()) {
      const Shape delivered(transcript_, {.delivered = true});
      add_groups({delivered}, forms_to_deliver());
      // An output of one number may be the length of the match that is returned.
      if (is_named_sink() && !groups_.empty())
        std::erase_if(forms, [&](Trait form) {
          return form != Trait::one_match || calling.has_callback() ||
                 (!delivered.value_counts.empty() && *delivered.value_counts.rbegin() != 1);
        });
    }
    add_returned(whole, forms);
    if (groups_.empty())
      add_group(senses_of(whole, is_pinned_form() ? declared_forms() : forms_for(whole)));
    return std::move(groups_);
  }

 private:
  [[nodiscard]] bool is_pinned_form() const {
    return declaration_.pins.contract.stated.has("finds") && !declaration_.is_lifted;
  }

  [[nodiscard]] Traits declared_forms() const {
    Traits forms{Trait::one_match, Trait::list, Trait::count, Trait::yes_or_no};
    std::erase_if(forms, [&](Trait form) { return !declaration_.allows(form); });
    return forms;
  }

  /// A list is judged even where a name speaks only of the count or the yes that comes with it.
  [[nodiscard]] Traits forms_beside_a_result() const {
    if (is_pinned_form() || declaration_.demands(Trait::one_match)) return declared_forms();
    const bool allows_one =
        declaration_.allows(Trait::one_match) || declaration_.allows(Trait::yes_or_no);
    Traits forms{Trait::list};
    if (allows_one) forms.push_back(Trait::one_match);
    if (declaration_.allows(Trait::count)) forms.push_back(Trait::count);
    return forms;
  }

  /// A callback that hears only of the first match has stopped too soon.
  [[nodiscard]] Traits forms_to_deliver() const {
    const bool wants_list = candidate_.calling.has_callback() && !declaration_.is_lifted &&
                            !is_pinned_form() && !declaration_.demands(Trait::one_match);
    return wants_list ? Traits{Trait::list} : forms_beside_a_result();
  }

  /// Whether a required parameter says that the matches go to it.
  [[nodiscard]] bool is_named_sink() const {
    const Calling& calling = candidate_.calling;
    const std::size_t index =
        std::min({calling.index_of(Role::output), calling.index_of(Role::callback),
                  calling.index_of(Role::callback_true)});
    return !declaration_.function.parameters[index].optional &&
           (declaration_.parameters[index].naming == Naming::firm || calling.has_callback() ||
            calling.is_capped());
  }

  void add_returned(const Shape& whole, const Traits& forms) {
    std::vector<Shape> lists;
    std::vector<Shape> others{whole};
    for (std::size_t part = 1; part <= whole.parts(); ++part) {
      const Shape shape(transcript_, {.part = static_cast<std::uint8_t>(part)});
      (shape.has_lists ? lists : others).push_back(shape);
    }
    const std::size_t before = groups_.size();
    if (!forms.empty()) add_groups(lists, forms_beside_a_result());
    // A list that is never empty is a table or a trace, and the matches may be elsewhere.
    const auto may_hold_matches = [](const Shape& shape) { return shape.is_ever_empty; };
    if (groups_.size() == before || std::none_of(lists.begin(), lists.end(), may_hold_matches))
      add_groups(others, forms);
  }

  /// Leaving out the field that names the member would hide what is wrong with it.
  void add_groups(const std::vector<Shape>& shapes, const Traits& forms) {
    Senses with_members;
    Senses without;
    for (const Shape& shape : shapes) {
      Traits possible = forms;
      std::erase_if(possible, [&](Trait form) { return !is_among(form, forms_for(shape)); });
      for (const Sense& sense : senses_of(shape, possible))
        (sense.decoding.member != 0 || sense.decoding.by_member ? with_members : without)
            .push_back(sense);
    }
    add_group(std::move(with_members));
    add_group(std::move(without));
  }

  void add_group(Senses senses) {
    std::vector<std::pair<std::size_t, std::size_t>> order;
    for (const Sense& sense : senses)
      order.emplace_back(assumed_by(declaration_, traits_of(sense, candidate_)).size(),
                         order.size());
    std::sort(order.begin(), order.end());
    if (!senses.empty()) groups_.emplace_back();
    for (const auto& [assumptions, index] : order) groups_.back().push_back(senses[index]);
  }

  [[nodiscard]] Senses senses_of(const Shape& shape, const Traits& forms) const {
    Senses all;
    for (const Trait form : forms) {
      const Senses more =
          senses_of(decodings_for(form, shape, declaration_, candidate_.calling), {form});
      all.insert(all.end(), more.begin(), more.end());
    }
    return all;
  }

  [[nodiscard]] Senses senses_of(const std::vector<Decoding>& decodings,
                                 const Traits& forms) const {
    Senses all;
    for (const Meaning& meaning : meanings_) {
      const Trait form = form_of(meaning.reports);
      if (!is_among(form, forms)) continue;
      for (const Decoding& decoding : decodings) {
        const bool any_order = form == Trait::list && declaration_.declares(Aspect::order);
        const Sense sense{meaning, decoding, any_order};
        Traits traits = traits_of(sense, candidate_);
        std::erase(traits, form);
        if (declaration_.pins.are_complete() || declaration_.allows(traits)) all.push_back(sense);
      }
    }
    return all;
  }

  const Declaration& declaration_;
  const Transcript& transcript_;
  const Candidate& candidate_;
  std::vector<Meaning> meanings_;
  std::vector<Senses> groups_;
};

}  // namespace

Traits traits_of(const Sense& sense, const Candidate& candidate) {
  const Calling& calling = candidate.calling;
  Traits traits = traits_of(sense.meaning);
  for (const Trait trait : traits_of(sense.decoding, sense.meaning)) traits.push_back(trait);
  const bool is_renamed =
      calling.has(Role::start) ? sense.meaning.range == Range::end : sense.meaning.has_start();
  // What is printed is for people, who often count from 1.
  if (calling.prints) std::replace(traits.begin(), traits.end(), Trait::from_1, Trait::from_1_or_0);
  if (is_renamed) traits.push_back(Trait::bound_renamed);
  if (calling.has_callback())
    traits.push_back(calling.has(Role::callback) ? Trait::goes_on_if_false
                                                 : Trait::goes_on_if_true);
  if (calling.stream)
    traits.push_back(calling.stream->fold == Feeding::Fold::latest ? Trait::all_so_far
                                                                   : Trait::only_new);
  if (calling.has(Role::last)) traits.push_back(Trait::end_inclusive);
  return traits;
}

Traits assumed_by(const Declaration& declaration, const Traits& traits) {
  Traits assumed = traits;
  std::erase_if(assumed, [&](Trait trait) { return !declaration.must_assume(trait); });
  return assumed;
}

std::vector<Senses> allowed_senses(const Declaration& declaration, const Transcript& transcript) {
  return SenseLister(declaration, transcript).run();
}

}  // namespace haycheck::functions
