#include "shapes.hpp"

#include <algorithm>

#include "names.hpp"

namespace haycheck::native {

bool is_sequence(const Type& type) {
  return type.is(Sort::record) && !type.parts.empty() &&
         is_among(type.name, "vector span deque list set multiset unordered_set");
}

bool is_held(const Type& type) {
  return is_among(type.name, "unique_ptr shared_ptr optional expected") && !type.parts.empty();
}

bool is_iterator(const Type& type) {
  return is_among(type.name, "__normal_iterator __wrap_iter") && !type.parts.empty() &&
         type.parts[0].is(Sort::pointer);
}

bool is_match(const Type& type) {
  const auto is_plain = [](const Type& field) {
    return field.is(Sort::integer) || field.is(Sort::boolean) || field.points_to(Sort::character);
  };
  return type.is(Sort::integer) ||
         (!type.fields.empty() && std::all_of(type.fields.begin(), type.fields.end(), is_plain));
}

bool names_a_count(const std::string& name) {
  return has_word(name, "count cnt num number n total size len length nmatches nfound used");
}

const Type* unit_of(const Type& type) {
  if (type.is(Sort::pointer)) return type.parts.data();
  if (!type.is(Sort::record)) return nullptr;
  if (is_iterator(type)) return type.parts[0].parts.data();
  if (!type.parts.empty() && has_word(type.name, "string vector span")) return type.parts.data();
  if (!type.constructed_from.empty()) return type.constructed_from.data();
  const CountedFields counted = counted_fields(type);
  const bool is_view = counted.items != nullptr && type.fields.size() == 2 &&
                       counted.items->points_to(Sort::character);
  return is_view ? counted.items->parts.data() : nullptr;
}

const Type* callable_of(const Type& type) {
  if (type.is(Sort::function)) return &type;
  const bool wraps = (type.is(Sort::pointer) || type.is(Sort::record)) && !type.parts.empty();
  return wraps && type.parts[0].is(Sort::function) ? type.parts.data() : nullptr;
}

const Type* record_in(const Type& type) {
  if (type.is(Sort::pointer) || type.is(Sort::reference)) return record_in(type.parts[0]);
  return type.is(Sort::record) && type.parts.empty() ? &type : nullptr;
}

std::string record_name_in(const Type& type) {
  const Type* record = record_in(type);
  if (record == nullptr) return "";
  return record->spelling.substr(record->is_const ? record->spelling.find(' ') + 1 : 0);
}

CountedFields counted_fields(const Type& record) {
  CountedFields found;
  for (const Type& field : record.fields) {
    if (field.is(Sort::pointer) || field.is(Sort::array)) {
      if (found.items != nullptr) return {};
      found.items = &field;
    } else if (field.is(Sort::integer) && found.count == nullptr &&
               names_a_count(field.field_name)) {
      found.count = &field;
    }
  }
  return found.items != nullptr && found.count != nullptr ? found : CountedFields{};
}

}  // namespace haycheck::native
