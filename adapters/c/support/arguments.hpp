// Turns haycheck's arguments into the types that a C++ function takes.
#pragma once

#include <iterator>
#include <vector>

#include "objects.h"
#include "values.hpp"

namespace haycheck_glue {

template <class T, class Unit>
T make_string(Unit* units, std::size_t size) {
  if constexpr (std::is_constructible<T, Unit*, std::size_t>::value)
    return T(units, size);
  else
    return T(units, units + size);
}

template <class T, class Unit>
T string(std::size_t index) {
  return make_string<T>(static_cast<Unit*>(haycheck_data(index)), haycheck_size(index));
}

/// Lets a pointer into a copy be traced back to the argument.
template <class T>
void track(const T& copy, std::size_t index) {
  if constexpr (has<Contiguous, const T>) {
    if (static_cast<const void*>(copy.data()) != haycheck_data(index))
      haycheck_track(copy.data(), copy.size() * sizeof(*copy.data()), haycheck_data(index),
                     nullptr);
  }
}

template <class Member, class Unit>
std::vector<Member> members(std::size_t index) {
  std::vector<Member> list;
  list.reserve(haycheck_members(index));
  if constexpr (std::is_pointer<Member>::value) {
    auto* pointers = static_cast<Member*>(haycheck_pointers(index, sizeof(Unit)));
    list.assign(pointers, pointers + haycheck_members(index));
  } else {
    for (std::size_t i = 0; i < haycheck_members(index); ++i) {
      Unit* units = static_cast<Unit*>(haycheck_data(index)) + haycheck_member_start(index, i);
      list.push_back(make_string<Member>(units, haycheck_member_size(index, i)));
    }
  }
  return list;
}

template <class Member, class Unit>
std::vector<Member> chunks(std::size_t index) {
  auto* const* copies = static_cast<Unit**>(haycheck_copies(index, sizeof(Unit), 0));
  std::vector<Member> list;
  list.reserve(haycheck_members(index));
  for (std::size_t i = 0; i < haycheck_members(index); ++i) {
    list.push_back(make_string<Member>(copies[i], haycheck_member_size(index, i)));
    haycheck_track(list[i].data(), list[i].size() * sizeof(Unit), haycheck_original(copies[i]),
                   nullptr);
  }
  return list;
}

/// A container of the members, or a view of them.
template <class T, class Member>
T strings(std::vector<Member>& list) {
  if constexpr (std::is_same<T, std::vector<Member>>::value)
    return std::move(list);
  else
    return T(list.data(), list.data() + list.size());
}

template <class T>
T iterator(std::size_t index) {
  using Pointer = decltype(&*some<T>());
  const auto pointer = static_cast<Pointer>(haycheck_data(index));
  if constexpr (std::is_constructible<T, Pointer>::value) {
    return T(pointer);
  } else {
    // libc++ hides the constructor.
    static_assert(sizeof(T) == sizeof(Pointer), "this iterator is no plain pointer");
    T result;
    __builtin_memcpy(static_cast<void*>(&result), &pointer, sizeof(T));
    return result;
  }
}

template <class T>
constexpr bool is_context = is_one_of<Bare<T>, void*, const void*>;

template <class T>
void write_unless_context(T& value) {
  if constexpr (!is_context<T>) haycheck_glue::write(value);
}

template <class... Values>
void deliver(Values&&... values) {
  constexpr bool is_list = (0 + ... + (is_context<Values> ? 0 : 1)) != 1;
  haycheck_mark(HAYCHECK_DELIVERED);
  if (is_list) haycheck_mark(HAYCHECK_OPEN);
  (haycheck_glue::write_unless_context(values), ...);
  if (is_list) haycheck_mark(HAYCHECK_CLOSE);
}

template <class Result, std::size_t Index>
struct Callback {
  template <class... Values>
  Result operator()(Values&&... values) const {
    return call<Values&...>(values...);
  }

  template <class... Values>
  using Pointer = Result (*)(Values...);
  template <class... Values>
  operator Pointer<Values...>() const {
    return &call<Values...>;
  }

  template <class... Values>
  static Result call(Values... values) {
    haycheck_glue::deliver(values...);
    return static_cast<Result>(haycheck_number(Index));
  }
};

/// An output iterator that takes any type.
struct Deliverer {
  // NOLINTBEGIN(readability-identifier-naming): the standard names these
  using iterator_category = std::output_iterator_tag;
  using value_type = void;
  using difference_type = std::ptrdiff_t;
  using pointer = void;
  using reference = void;
  // NOLINTEND(readability-identifier-naming)

  struct Slot {
    template <class T>
    const Slot& operator=(T&& value) const {
      haycheck_glue::deliver(value);
      return *this;
    }
  };

  Slot operator*() const { return {}; }
  Deliverer& operator++() { return *this; }
  Deliverer operator++(int) { return *this; }
};

template <>
struct Record<Deliverer> {
  using Described = void;
  static void write(const Deliverer&) { haycheck_mark(HAYCHECK_NONE); }
};

/// Deletes it when the present holder ends.
template <class T>
T* keep(T* made) {
  haycheck_track(made, 0, nullptr, [](void* kept) { delete static_cast<T*>(kept); });
  return made;
}

}  // namespace haycheck_glue
