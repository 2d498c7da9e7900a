#include "haycheck/properties/generators/handling.hpp"

#include "haycheck/properties/cases/characters.hpp"

namespace haycheck {
namespace {

/// What lies around a held string travels with it, so there is little of it.
constexpr std::uint32_t most_held_slack = 64;

void draw_holder(const HolderTypes& types, Rng& rng, Placement& at) {
  std::vector<Holder> others;
  for (const Holder holder : {Holder::view, Holder::growable, Holder::mapped}) {
    if (allows(types, holder)) others.push_back(holder);
  }
  if (others.empty() || rng.one_in(2)) return;
  at.holder = rng.pick(others);
  if (at.holder == Holder::view) at.slack = static_cast<std::uint32_t>(rng.skewed(0, 32));
}

void fit_holder(const HolderTypes& types, Placement& at) {
  if (!allows(types, at.holder)) at.holder = Holder::own;
  if (at.holder == Holder::own) return;
  at.slack = at.holder == Holder::growable ? Placement{}.slack : at.slack % most_held_slack;
  if (at.holder != Holder::mapped) at.guard = Placement::Guard::before;
}

}  // namespace

void draw_handling(const Contract& contract, Rng& rng, Case& input) {
  draw_holder(contract.text_types, rng, input.text_at);
  draw_holder(contract.pattern_types, rng, input.pattern_at);
  input.leaves_defaults = contract.optional_output && rng.one_in(3);
  fit_handling(contract, input);
}

void fit_handling(const Contract& contract, Case& input) {
  fit_holder(contract.text_types, input.text_at);
  fit_holder(contract.pattern_types, input.pattern_at);
  input.leaves_defaults &= contract.optional_output;
  input.object = 0;
  if (!contract.whole_characters) return;
  for (std::uint32_t& cut : input.cuts)
    cut = static_cast<std::uint32_t>(character_start(input.text, cut, contract.interface.units));
}

}  // namespace haycheck
