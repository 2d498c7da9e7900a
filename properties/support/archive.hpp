// Values as bytes, between two processes of the same program. This is no stored format.
#pragma once

#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

namespace haycheck::archive {

/// A struct that is not plain data lists its members in an overload of `visit_fields`.
template <class Archive, class Value>
void transfer(Archive& archive, Value& value) {
  using Plain = std::remove_const_t<Value>;
  if constexpr (std::is_trivially_copyable_v<Plain>) {
    archive.bytes(&value, sizeof(value));
  } else if constexpr (requires { value.has_value(); }) {
    archive.presence(value);
    if (value) transfer(archive, *value);
  } else if constexpr (!requires { typename Plain::value_type; }) {
    visit_fields(&value,
                 [&](const char* /*name*/, auto member) { transfer(archive, value.*member); });
  } else if constexpr (std::is_trivially_copyable_v<typename Plain::value_type>) {
    archive.size(value);
    archive.bytes(value.data(), value.size() * sizeof(value[0]));
  } else {
    archive.size(value);
    for (auto& element : value) transfer(archive, element);
  }
}

/// For an overload of `visit_fields` whose fields need no names.
template <class Visit, class... Members>
void visit_each(const Visit& visit, Members... members) {
  (visit("", members), ...);
}

struct Writer {
  void bytes(const void* data, std::size_t count) {
    if (count > 0) out.append(static_cast<const char*>(data), count);
  }
  void number(std::size_t value) { bytes(&value, sizeof(value)); }
  void size(const auto& container) { number(container.size()); }
  void presence(const auto& optional) { number(optional ? 1 : 0); }

  std::string out;
};

/// Throws std::out_of_range for damaged bytes.
struct Reader {
  void bytes(void* data, std::size_t count) {
    require(count);
    if (count > 0) std::memcpy(data, in.data(), count);
    in.remove_prefix(count);
  }
  std::size_t number() {
    std::size_t value = 0;
    bytes(&value, sizeof(value));
    require(value);
    return value;
  }
  void size(auto& container) { container.resize(number()); }
  void presence(auto& optional) {
    if (number() != 0) optional.emplace();
  }
  void require(std::size_t count) const {
    if (count > in.size()) throw std::out_of_range("damaged archive");
  }

  std::string_view in;
};

template <class Value>
std::string write(const Value& value, std::string prefix = {}) {
  Writer writer{std::move(prefix)};
  transfer(writer, value);
  return std::move(writer.out);
}

template <class Value>
Value read(std::string_view bytes) {
  Reader reader{bytes};
  Value value;
  transfer(reader, value);
  return value;
}

}  // namespace haycheck::archive
