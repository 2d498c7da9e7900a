// Turns any C++ value into tokens.
#pragma once

#include <set>
#include <sstream>
#include <string>
#include <tuple>

#include "glue.h"
#include "traits.hpp"

namespace haycheck_glue {

#ifdef HAYCHECK_COMPARED
constexpr bool is_compared = true;
#else
constexpr bool is_compared = false;
#endif

/// The glue specialises this for each of the user's plain structs.
template <class T>
struct Record {};
template <class T>
using Described = typename Record<T>::Described;

template <class T>
void write(T&& value);

struct Writer {
  template <class T>
  void operator()(T&& value) const {
    haycheck_glue::write(value);
  }
};

template <class... Items>
void write_list(Items&&... items) {
  haycheck_mark(HAYCHECK_OPEN);
  (haycheck_glue::write(items), ...);
  haycheck_mark(HAYCHECK_CLOSE);
}

template <std::size_t Index, class T>
void write_fields(T& tuple) {
  if constexpr (Index < std::tuple_size<Bare<T>>::value) {
    using std::get;
    haycheck_glue::write(get<Index>(tuple));
    write_fields<Index + 1>(tuple);
  }
}

template <class T>
struct Sortable {
  using Type = T;
};
template <class Key, class Value>
struct Sortable<std::pair<const Key, Value>> {
  using Type = std::pair<Key, Value>;
};

template <class T>
void write_items(T& items, bool delivered) {
  if constexpr (has<Unordered, Bare<T>>) {
    std::multiset<typename Sortable<Item<T>>::Type> sorted(items.begin(), items.end());
    haycheck_glue::write_items(sorted, delivered);
  } else {
    for (auto&& item : items) {
      if (delivered) haycheck_mark(HAYCHECK_DELIVERED);
      haycheck_glue::write(item);
      if (!haycheck_now.wanted) break;
    }
  }
}

/// The stream is a parameter so that it is only compiled where it is used.
template <class T, class Stream = std::ostringstream>
std::string printed(T& value) {
  Stream text;
  text << value;
  return text.str();
}

inline void write_text(int token, const std::string& text) {
  haycheck_emit(token, static_cast<int64_t>(text.size()), text.data());
}

/// The type's name is taken from this function's own, since the user may have turned RTTI off.
template <class T>
void write_opaque() {
  const std::string own = __PRETTY_FUNCTION__;
  const std::size_t start = own.find("T = ") + 4;
  write_text(HAYCHECK_OPAQUE, own.substr(start, own.size() - start - 1));
}

template <class T>
void write_pointer(T* pointer) {
  if constexpr (has<Described, Bare<T>>) {
    if (pointer) return haycheck_glue::write(*pointer);
  } else if constexpr (std::is_class<T>::value || std::is_union<T>::value) {
    if (pointer) return write_opaque<T>();
  }
  haycheck_address(pointer);
}

/// An iterator may be at the end, where only its arrow is safe.
template <class T>
const void* address_of(const T& iterator) {
  if constexpr (std::is_pointer<T>::value)
    return iterator;
  else
    return iterator.operator->();
}

template <class T>
void write_error(T& expected) {
  std::string message = "unexpected";
  if constexpr (has<Printable, decltype(expected.error())>)
    message += ": " + haycheck_glue::printed(expected.error());
  write_text(HAYCHECK_ERROR, message);
}

template <class T>
void write_wrapper(T& value) {
  if constexpr (has<Variant, T>) {
    visit(Writer(), value);
  } else if constexpr (has<Iterator, Bare<T>>) {
    haycheck_address(haycheck_glue::address_of(value));
  } else if constexpr (has<Nullable, T>) {
    if (value) return haycheck_glue::write(*value);
    if constexpr (has<Expected, T>) return haycheck_glue::write_error(value);
    haycheck_mark(HAYCHECK_NONE);
  } else if constexpr (std::is_empty<T>::value) {
    haycheck_mark(HAYCHECK_NONE);
  } else if constexpr (is_compared && std::is_convertible<T&, bool>::value && has<Truth, T> &&
                       !has<Bit, T>) {
    // Whether it found something is not all that it holds, and `<<` may print no more.
    write_opaque<T>();
  } else if constexpr (std::is_convertible<T&, int64_t>::value) {
    haycheck_emit(HAYCHECK_INTEGER, value, nullptr);
  } else if constexpr (has<Printable, T>) {
    write_text(HAYCHECK_OTHER, haycheck_glue::printed(value));
  } else {
    static_assert(is_compared || has<Printable, T>,
                  "haycheck cannot read this result; take its parts with --call");
    write_opaque<T>();
  }
}

template <class T>
void write_object(T& value) {
  if constexpr (has<BoostRange, Bare<T>>) {
    haycheck_glue::write_list(value.begin(), value.end());
  } else if constexpr (has<Pair, T> && !has<Described, Bare<T>>) {
    haycheck_glue::write_list(value.first, value.second);
  } else if constexpr (has<Tuple, Bare<T>>) {
    haycheck_mark(HAYCHECK_OPEN);
    haycheck_glue::write_fields<0>(value);
    haycheck_mark(HAYCHECK_CLOSE);
  } else if constexpr (has<Characters, T>) {
    haycheck_string(haycheck_original(value.data()), value.size(), sizeof(*value.data()));
  } else if constexpr (has<Item, T>) {
    haycheck_mark(HAYCHECK_OPEN);
    haycheck_glue::write_items(value, false);
    haycheck_mark(HAYCHECK_CLOSE);
  } else if constexpr (has<Described, Bare<T>>) {
    Record<Bare<T>>::write(value);
  } else {
    haycheck_glue::write_wrapper(value);
  }
}

template <class T>
void write(T&& value) {
  using Type = Bare<T>;
  if constexpr (is_one_of<Type, bool, std::true_type, std::false_type>)
    haycheck_emit(HAYCHECK_BOOLEAN, value, nullptr);
  else if constexpr (std::is_integral<Type>::value || std::is_enum<Type>::value)
    haycheck_integer(static_cast<int64_t>(value), sizeof(Type));
  else if constexpr (std::is_floating_point<Type>::value)
    haycheck_real(static_cast<double>(value));
  else if constexpr (std::is_same<Type, std::nullptr_t>::value)
    haycheck_mark(HAYCHECK_NONE);
  else if constexpr (std::is_pointer<Type>::value)
    haycheck_glue::write_pointer(static_cast<Type>(value));
  else
    haycheck_glue::write_object(value);
}

/// `finish((call, Returned{}))` writes a result while its temporaries live, even if it is void.
struct Returned {
  bool compared;
};
struct Written {};

template <class T>
Written operator,(T&& value, Returned returned) {
  if constexpr (is_one_of<Bare<T>, char*, const char*>) {
    if (returned.compared) {
      haycheck_address_or_string(value);
      return {};
    }
  }
  haycheck_glue::write(value);
  return {};
}

inline void finish(Written) {}
inline void finish(Returned) { haycheck_mark(HAYCHECK_NONE); }

}  // namespace haycheck_glue
