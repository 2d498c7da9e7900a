#include "haycheck/properties/functions/handling.hpp"

#include <algorithm>
#include <span>

namespace haycheck::functions {
namespace {

Keeps keeps_of(const Declaration& declaration, const Calling& calling) {
  using enum Role;
  if (!declaration.function.made_from || declaration.allowances.fresh_objects)
    return Keeps::no_object;
  if (calling.stream) return calling.reset ? Keeps::pattern : Keeps::one_stream;
  const auto given =
      std::span(calling.roles).first(std::min(calling.made_from, calling.roles.size()));
  const auto is_given = [&](auto test) { return std::any_of(given.begin(), given.end(), test); };
  const bool has_text = is_given([](Role role) { return role == text; });
  const bool has_pattern = is_given(is_sought);
  const bool is_for_one_call = is_given([](Role role) {
    return is_bound(role) || is_among(role, {chunks, output, capacity, limit});
  });
  if (is_for_one_call || (has_text && has_pattern)) return Keeps::no_object;
  return has_text ? Keeps::text : has_pattern ? Keeps::pattern : Keeps::no_string;
}

/// Padding and alignment are promises about memory that a holder would break.
void add_holders(const Function& function, Reading& reading) {
  Contract& contract = reading.contract;
  Calling& calling = reading.calling;
  if (reading.allowances.plain_types || contract.padding + contract.overread + contract.align > 0)
    return;
  for (const auto& [role, types] :
       {std::pair(Role::text, &contract.text_types), {Role::pattern, &contract.pattern_types}}) {
    const std::size_t index = calling.index_of(role);
    if (!calling.has(role) || index >= function.parameters.size()) continue;
    // A type that has wide strings too has its holders only for bytes.
    if (function.is_dynamic && calling.encoding != Units::u8) continue;
    *types = function.parameters[index].holders;
    calling.may_refuse_holders |= function.parameters[index].is_tentative;
    (role == Role::text ? calling.positions_text : calling.positions_pattern) =
        function.parameters[index].is_positioned;
  }
  // An offset into a buffer could count from its start or from its position.
  const Meaning& meaning = contract.interface;
  const bool gives_offsets = meaning.reports_one() || meaning.reports_list();
  const bool counts_in_buffer =
      calling.stream ? reading.decoding.from_chunk : gives_offsets || meaning.range != Range::whole;
  calling.positions_text &= !counts_in_buffer;
  if (!calling.has(Role::chunk_start)) return;
  const bool may_pad = !counts_in_buffer && !calling.counts_bytes && !calling.transcodes() &&
                       calling.encoding != Units::utf8;
  contract.text_types = may_pad ? HolderTypes{"", "range"} : HolderTypes{};
}

bool may_leave_output(const Function& function, const Reading& reading) {
  const Calling& calling = reading.calling;
  const std::size_t index =
      std::min({calling.index_of(Role::output), calling.index_of(Role::callback),
                calling.index_of(Role::callback_true)});
  return function.is_dynamic && !calling.stream && index < calling.roles.size() &&
         index >= calling.made_from && function.parameters[index].optional &&
         (!reading.decoding.delivered || reading.decoding.returned == Extra::matches ||
          (reading.decoding.returned == Extra::count && reading.contract.interface.reports_list()));
}

}  // namespace

void apply_handling(const Declaration& declaration, Reading& reading) {
  const Calling& calling = reading.calling;
  const Allowances& allowances = reading.allowances = declaration.allowances;
  Contract& contract = reading.contract;
  contract.keeps = keeps_of(declaration, calling);
  if (calling.reset) contract.reset_name = declaration.function.companions[*calling.reset].name;
  contract.results_last =
      !allowances.lends_results && (calling.stream ? calling.stream->fold == Feeding::Fold::joined
                                                   : contract.keeps != Keeps::no_object);
  contract.overwrites_chunks = calling.stream && !allowances.keeps_chunks;
  contract.optional_output = may_leave_output(declaration.function, reading);
  add_holders(declaration.function, reading);
}

void drop_refused_holders(Interview& interview, const Candidate& candidate,
                          const Function& function, Reading& reading) {
  if (!reading.calling.may_refuse_holders) return;
  Contract& contract = reading.contract;
  for (const auto& [side, types] : {std::pair(&Case::text_at, &contract.text_types),
                                    {&Case::pattern_at, &contract.pattern_types}}) {
    for (std::size_t holder = 1; holder < types->size(); ++holder) {
      std::string& type = (*types)[holder];
      if (!type.empty() && !interview.takes_holder(interview.transcript_of(candidate, function),
                                                   side, static_cast<Holder>(holder)))
        type.clear();
    }
  }
}

}  // namespace haycheck::functions
