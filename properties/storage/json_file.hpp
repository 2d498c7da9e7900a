// Reading and writing the versioned JSON files.
#pragma once

#include <nlohmann/json.hpp>

#include <cstddef>
#include <string>
#include <string_view>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck {

using Json = nlohmann::ordered_json;

inline constexpr std::size_t max_json_bytes = std::size_t{256} << 20U;

/// Parses a stored file in any encoding that an editor may have left it in, and checks its
/// "format".
Json parse_versioned(std::string_view bytes, const std::string& name, std::string_view what,
                     int newest_format);

/// Bytes that are not UTF-8, as file names may be, become U+FFFD.
std::string to_text(const Json& json);

/// A field that must be a whole number from 0 up to `limit`.
std::uint64_t whole_number(const Json& json, std::uint64_t limit = UINT64_MAX);

/// Parses, and gives the document to `read`. Whatever goes wrong becomes one line that names the
/// file.
template <class Read>
auto read_versioned(std::string_view bytes, const std::string& name, std::string_view what,
                    const Read& read, int newest_format = 1) {
  const Json json = parse_versioned(bytes, name, what, newest_format);
  try {
    return read(json);
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw Error("{} is a damaged {}: {}", name, what, cause.substr(cause.find("] ") + 2));
  } catch (const Error& error) {
    throw Error("{} is a damaged {}: {}", name, what, error.what());
  }
}

}  // namespace haycheck
