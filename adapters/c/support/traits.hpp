// What a type can do. The user picks the standard, so the glue needs no more than C++11's library.
#pragma once

#include <cstddef>
#include <ostream>
#include <type_traits>
#include <utility>

namespace haycheck_glue {

template <class T>
using Bare = typename std::decay<T>::type;
template <class T>
T& some();

template <template <class> class Use, class T, class = Use<T>>
std::true_type allows(int);
template <template <class> class Use, class T>
std::false_type allows(...);
/// Whether `Use<T>` compiles.
template <template <class> class Use, class T>
constexpr bool has = decltype(allows<Use, T>(0))::value;

template <class T, class... Choices>
constexpr bool is_one_of = (std::is_same<T, Choices>::value || ...);

/// Wider integers are left out, since a vector of them is more often a list of offsets.
template <class T>
constexpr bool is_character = is_one_of<T, wchar_t, char16_t, char32_t> ||
                              (sizeof(T) == 1 && !std::is_same<T, bool>::value &&
                               (std::is_integral<T>::value || std::is_enum<T>::value));

template <class T>
using Item = Bare<decltype(*some<T>().begin())>;
template <class T>
using Contiguous = decltype(some<T>().data() + some<T>().size());
template <class T>
using Characters =
    typename std::enable_if<is_character<Bare<decltype(*some<T>().data())>>, Contiguous<T>>::type;
template <class T>
using Iterator = decltype(&*some<T>(), ++some<T>());
template <class T>
using Nullable = decltype(*some<T>(), static_cast<bool>(some<T>()));
template <class T>
using Expected = decltype(some<T>().has_value(), some<T>().error());
template <class T>
using Variant = decltype(some<T>().valueless_by_exception());
template <class T>
using Tuple = decltype(std::tuple_size<T>::value);
template <class T>
using Pair = decltype(some<T>().first, some<T>().second);
template <class T>
using Unordered = typename T::hasher;
template <class T>
using Printable = decltype(some<std::ostream>() << some<T>());
template <class T>
using Truth = decltype(some<T>().operator bool());
template <class T>
using Bit = decltype(some<T>().flip());
template <class T>
using BoostRange = decltype(some<T>().advance_begin(0));

}  // namespace haycheck_glue
