// The text of the pipe protocol, versions 1 and 2. docs/protocols.md is its specification.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "haycheck/properties/judge/judge.hpp"

namespace haycheck::pipe_protocol {

inline constexpr std::size_t max_greeting_bytes = 256;
inline constexpr std::string_view end_of_batch = "end";

/// Reads "haycheck 1 find-all streaming". Throws an Error for anything else.
Interface parse_greeting(std::string_view line);
/// With the parts that the user stated, as far as the command's requests and replies can carry
/// them.
Interface parse_greeting(std::string_view line, const Stated& stated);
void append_request(const Case& input, const Interface& interface, std::string& out);
/// The longest reply line that is read for a case.
std::size_t max_reply_bytes(const Case& input);
/// Fills an answer that was reset for its case. Throws an Error for a garbled line.
void parse_reply(std::string_view line, Reports reports, Answer& answer);
/// The start of a line, for error messages.
std::string quote(std::string_view line);

}  // namespace haycheck::pipe_protocol
