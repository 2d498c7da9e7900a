// The fields of a Case and of a Contract, each listed once. The worker's messages, the finding
// file, the corpus encoding and the fuzzer's environment all walk these lists.
#pragma once

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/support/archive.hpp"

namespace haycheck {

/// Calls `visit(name, member)` for the fields that version 1 of the stored formats lacks. The name
/// is that in a finding file. Version 2 of the corpus file has exactly these.
template <class Visit>
void visit_later_case_fields(const Visit& visit) {
  visit("start", &Case::start);
  visit("end", &Case::end);
  visit("member_ends", &Case::member_ends);
  visit("claimed_size", &Case::claimed_size);
  visit("unit_excess", &Case::unit_excess);
}

template <class Visit>
void visit_fields(const Case* /*tag*/, const Visit& visit) {
  visit("pattern_hex", &Case::pattern);
  visit("text_hex", &Case::text);
  visit("symbol_bytes", &Case::width);
  visit("pattern_at", &Case::pattern_at);
  visit("text_at", &Case::text_at);
  visit("bait", &Case::bait);
  visit("cuts", &Case::cuts);
  visit("gap", &Case::gap);
  visit("gap_byte", &Case::gap_byte);
  visit_later_case_fields(visit);
  visit("object", &Case::object);
  visit("leaves_defaults", &Case::leaves_defaults);
}

/// Whether version 1 of the stored formats cannot hold the case.
inline bool has_later_fields(const Case& input) {
  static const Case blank;
  bool found = false;
  visit_later_case_fields(
      [&](const char* /*name*/, auto member) { found |= input.*member != blank.*member; });
  return found;
}

template <class Visit>
void visit_fields(const Contract* /*tag*/, const Visit& visit) {
  archive::visit_each(
      visit, &Contract::interface, &Contract::min_pattern, &Contract::max_pattern,
      &Contract::max_text, &Contract::no_nul, &Contract::alphabet, &Contract::pattern_fits,
      &Contract::padding, &Contract::overread, &Contract::align, &Contract::ascii,
      &Contract::wild_ranges, &Contract::disputed_case, &Contract::max_patterns,
      &Contract::distinct, &Contract::metacharacters, &Contract::stated, &Contract::any_order,
      &Contract::optional_bounds, &Contract::keeps, &Contract::reset_name, &Contract::results_last,
      &Contract::overwrites_chunks, &Contract::whole_characters, &Contract::optional_output,
      &Contract::text_types, &Contract::pattern_types);
}

}  // namespace haycheck
