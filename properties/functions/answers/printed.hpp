// Reads the numbers that a function prints. Each has a label, the last word before it on its line,
// which tells "found at index 3" from "12 comparisons".
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/functions/answers/raw_answer.hpp"

namespace haycheck::functions {

/// Each once, in lower case. The label of a number with no word before it is empty.
std::vector<std::string> labels_in(std::string_view printed);
/// Adds the printed numbers with this label to the answer, as if a callback had been given them.
void deliver_printed(std::string_view label, RawAnswer& answer);
/// Whether a runner may have cut off what a right search printed, as one does that shows its text
/// at each match. `most_items` is more than the case has matches.
bool may_be_cut_off(const RawAnswer& answer, std::size_t text_size, std::size_t most_items);

}  // namespace haycheck::functions
