#include "haycheck/properties/claims/specimens.hpp"

#include "haycheck/properties/claims/watch.hpp"

namespace haycheck {
namespace {

template <class... Matchers>
void watch_inside_each(Specimens& specimens) {
  (watch::inside<Matchers>(specimens), ...);
}

std::size_t registry_index(std::string_view name) {
  return static_cast<std::size_t>(&algorithm_named(name) - builtins().data());
}

}  // namespace

Offsets bijection_matches(const Case& input, faults::Slip slip) {
  Offsets offsets;
  faults::bijection(symbols_of(input.pattern), symbols_of(input.text), slip,
                    [&](Offset offset) { offsets.push_back(offset); });
  return offsets;
}

Offsets offsets_of(const Algorithm& algorithm, const Case& input) {
  Offsets offsets;
  const auto compiled = algorithm.compile(input.pattern, 0);
  const auto keep = [&](Offset offset) { offsets.push_back(offset); };
  if (algorithm.interface.streaming) {
    for (const std::string_view chunk : input.chunks()) compiled->feed(chunk, keep);
  } else {
    compiled->feed(input.text, keep);
  }
  return offsets;
}

Specimens::Specimens() : matchers(builtins().begin(), builtins().end()) {
  watch_inside_each<Kmp, Duel, Repetition, Vishkin, Kmr, KmrSearch, KmrParallel, KarpRabin,
                    PoratPorat, PoratPoratUnitSlide, BreslauerGalil, PMatch>(*this);
}

const Algorithm& Specimens::matcher(std::string_view name) const {
  return matchers[registry_index(name)];
}

Algorithm& Specimens::matcher(std::string_view name) { return matchers[registry_index(name)]; }

}  // namespace haycheck
