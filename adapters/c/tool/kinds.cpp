#include "kinds.hpp"

#include <algorithm>

#include "names.hpp"

namespace haycheck::native {
namespace {

constexpr std::string_view output_words =
    "out output outputs result results res ans matches positions pos offsets offset indices "
    "indexes index idx found hits occurrences locations dest dst";
constexpr std::string_view table_words =
    "lps next nxt table tbl fail failure shift shifts skip pi bad good border borders dfa delta z";
constexpr std::string_view length_words = "n m len length size count pos start from offset end";

bool is_writable(const Type& type) {
  return (type.is(Sort::pointer) || type.is(Sort::reference)) && !type.is_rvalue &&
         !type.parts[0].is_const;
}

/// Older C has its booleans by typedef.
bool is_flag(const Parameter& parameter) {
  const Type& type = parameter.type.referred();
  const bool is_number =
      type.is(Sort::integer) || type.is(Sort::character) || type.is(Sort::enumeration);
  const bool is_named_so =
      has_word(parameter.written + " " + type.spelling, "bool boolean gboolean");
  return !is_writable(parameter.type) && (type.is(Sort::boolean) || (is_number && is_named_so));
}

/// A predicate on two characters has the form of a callback, but is none.
bool receives_matches(const Type& callable) {
  return std::any_of(callable.parts.begin() + 1, callable.parts.end(),
                     [](const Type& part) {
                       return !part.referred().is(Sort::character) &&
                              !part.points_to(Sort::nothing);
                     }) &&
         !callable.parts[0].is(Sort::record) && !callable.parts[0].is(Sort::pointer);
}

Kind generic_kind(const Parameter& parameter, const Function& function) {
  const std::string both = parameter.name + " " + parameter.written;
  const auto alike =
      std::count_if(function.parameters.begin(), function.parameters.end(),
                    [&](const Parameter& other) { return other.written == parameter.written; });
  if (has_word(both, "pred predicate comp compare cmp eq equal hash hasher proj alloc policy"))
    return Kind::other;
  if (has_word(both,
               "f fn func function functor callback cb callable visitor visit on report "
               "emit handler sink consumer yield"))
    return Kind::callback;
  if (has_word(both, "out output result results matches")) return Kind::output;
  if (has_word(parameter.written, "it iter itr iterator") || alike > 2 ||
      has_word(parameter.name, "first last begin"))
    return Kind::pointer;
  if (has_word(parameter.name, "end") && !has_word(parameter.written, "size index int"))
    return Kind::pointer;
  if (has_word(parameter.name, length_words) || has_word(parameter.written, "size difference"))
    return Kind::integer;
  if (parameter.optional) return Kind::other;
  if (has_word(parameter.name, "c ch value") || has_word(parameter.written, "char value"))
    return Kind::unit;
  return has_word(parameter.name, "patterns needles words keywords pats dictionary chunks")
             ? Kind::strings
             : Kind::string;
}

class Classifier {
 public:
  Classifier(Function& function, int generic_width)
      : function_(function), generic_width_(generic_width) {
    for (const Parameter& parameter : function.parameters) {
      const Type& type = parameter.type.referred();
      const Type* unit = unit_of(type);
      has_characters_ |= unit != nullptr && unit->is(Sort::character);
      has_characters_ |= type.points_to(Sort::nothing) && type.parts[0].is_const;
      has_callback_ |= callable_of(type) != nullptr;
    }
  }

  void run() {
    for (Parameter& parameter : function_.parameters) {
      // A method's `void*` is no context of its maker's callback.
      if (&parameter == function_.parameters.data() + function_.constructor_parameters)
        after_callback_ = false;
      if (parameter.kind != Kind::self && parameter.via.empty()) {
        parameter.width = parameter.type.is_dependent ? generic_width_ : 1;
        parameter.kind = kind_of(parameter);
      }
      if (carries_text(parameter)) {
        ++texts_;
        last_width_ = parameter.width;
      }
      after_list_ |= parameter.kind == Kind::pointers;
      after_callback_ |= parameter.kind == Kind::callback;
    }
    find_counter();
  }

 private:
  /// Sets the width if `unit` can be a unit of text here. Plain integers are text only in a
  /// function that takes no characters.
  bool takes_as_units(const Type* unit, Parameter& parameter) const {
    if (unit == nullptr) return false;
    if (is_writable(parameter.type) && has_word(parameter.name, "out output result results dest"))
      return false;
    if (unit->is(Sort::generic)) return true;
    const bool is_copied = parameter.type.referred().name == "vector";
    const bool integers = unit->is(Sort::integer) && (unit->bytes <= 4 || is_copied) &&
                          !has_characters_ &&
                          (texts_ < 2 || !parameter.type.referred().is(Sort::record)) &&
                          (texts_ < 2 || !is_writable(parameter.type)) &&
                          !has_word(parameter.name, table_words) && !after_list_;
    if (!unit->is(Sort::character) && !integers) return false;
    parameter.width = std::min(unit->bytes, 4);
    return true;
  }

  Kind scalar_kind(Parameter& parameter) const {
    const Type& type = parameter.type.referred();
    if (is_writable(parameter.type)) return type.is(Sort::integer) ? Kind::output : Kind::other;
    if (type.is(Sort::character)) {
      parameter.width = type.bytes;
      return has_word(parameter.name, length_words) ? Kind::integer : Kind::unit;
    }
    parameter.width = std::min(last_width_, type.bytes);
    const bool is_unit = is_among(parameter.name, "c ch chr wc character byte needle __c __wc");
    return is_unit && texts_ < 2 ? Kind::unit : Kind::integer;
  }

  Kind pointer_kind(Parameter& parameter) const {
    const Type& target = parameter.type.referred().parts[0];
    if (target.is(Sort::nothing)) {
      const bool is_context =
          after_callback_ || has_word(parameter.name, "ctx context user userdata opaque cookie");
      return has_callback_ && is_context ? Kind::context : Kind::pointer;
    }
    if (takes_as_units(&target, parameter)) return Kind::pointer;
    if (target.is(Sort::pointer) && takes_as_units(unit_of(target), parameter))
      return has_word(parameter.name, output_words) ? Kind::other : Kind::pointers;
    if (after_list_ && target.is(Sort::integer) &&
        has_word(parameter.name, "len lens length lengths size sizes"))
      return Kind::sizes;
    if (target.is_const || has_word(parameter.name, table_words)) return Kind::other;
    if (target.is(Sort::integer)) return Kind::output;
    const bool holds_matches = is_match(target.is(Sort::pointer) ? target.parts[0] : target) ||
                               (is_sequence(target) && !is_among(target.name, "span"));
    return holds_matches && has_word(parameter.name, std::string(output_words) + " match")
               ? Kind::output
               : Kind::other;
  }

  Kind record_kind(Parameter& parameter) const {
    const Type& type = parameter.type.referred();
    if (takes_as_units(unit_of(type), parameter))
      return is_iterator(type) ? Kind::pointer : Kind::string;
    const bool fillable = is_writable(parameter.type) && !has_word(parameter.name, table_words);
    if (!is_sequence(type))
      return fillable && is_among(type.name, "map unordered_map") ? Kind::output : Kind::other;
    if (fillable && has_word(parameter.name, output_words) && type.name != "span")
      return Kind::output;
    const Type* unit = unit_of(type.parts[0]);
    if (unit != nullptr && type.parts[0].fields.empty() && takes_as_units(unit, parameter))
      return Kind::strings;
    return fillable && type.name != "span" ? Kind::output : Kind::other;
  }

  Kind kind_of(Parameter& parameter) const {
    const Type& type = parameter.type.referred();
    if (const Type* callable = callable_of(type))
      return receives_matches(*callable) ? Kind::callback : Kind::other;
    if (is_flag(parameter)) return Kind::flag;
    switch (type.sort) {
      case Sort::character:
      case Sort::integer:
        return scalar_kind(parameter);
      case Sort::pointer:
        return pointer_kind(parameter);
      case Sort::record:
        return record_kind(parameter);
      case Sort::generic:
        return generic_kind(parameter, function_);
      default:
        return Kind::other;
    }
  }

  /// An output beside a list of matches may only say how long that list is.
  void find_counter() {
    Parameter* counter = nullptr;
    int outputs = 0;
    for (Parameter& parameter : function_.parameters) {
      if (parameter.kind != Kind::output || parameter.type.parts.empty()) continue;
      ++outputs;
      if (parameter.type.parts[0].is(Sort::integer) &&
          (names_a_count(parameter.name) || (counter == nullptr && returns_offsets())))
        counter = &parameter;
    }
    if (counter != nullptr && outputs == (returns_offsets() ? 1 : 2) &&
        !has_word(counter->name, returns_offsets() ? "" : "len length size"))
      counter->kind = Kind::counter;
  }

  [[nodiscard]] bool returns_offsets() const {
    return function_.result.is(Sort::pointer) && is_match(function_.result.parts[0]);
  }

  Function& function_;
  int generic_width_;
  bool has_characters_ = false;
  bool has_callback_ = false;
  bool after_list_ = false;
  bool after_callback_ = false;
  int texts_ = 0;
  int last_width_ = 1;
};

std::string kind_of_result(const Type& declared) {
  const Type& type = declared.referred();
  switch (type.sort) {
    case Sort::nothing:
      return "void";
    case Sort::boolean:
      return "boolean";
    case Sort::character:
    case Sort::enumeration:
    case Sort::integer:
      return "integer";
    case Sort::pointer:
      return type.parts[0].fields.empty() ? "pointer" : "list";
    case Sort::real:
      return "other";
    case Sort::record:
      break;
    default:
      return "any";
  }
  if (is_iterator(type)) return "pointer";
  if (is_among(type.name, "optional expected") && !type.parts.empty())
    return kind_of_result(type.parts[0]);
  if (type.name == "basic_string") return "other";
  const Type* unit = unit_of(type);
  if (unit != nullptr && (unit->is(Sort::character) || unit->is(Sort::generic))) return "any";
  const bool is_list = is_sequence(type) || !type.fields.empty() ||
                       is_among(type.name, "pair tuple array map multimap unordered_map subrange");
  return is_list ? "list" : "any";
}

}  // namespace

void classify(Function& function, int generic_width) { Classifier(function, generic_width).run(); }

std::string result_kind(const Function& function) {
  return returns_array(function) ? "list" : kind_of_result(function.result);
}

bool carries_text(const Parameter& parameter) {
  return parameter.kind == Kind::string || parameter.kind == Kind::pointer ||
         parameter.kind == Kind::strings || parameter.kind == Kind::pointers;
}

bool has_kind(const Function& function, Kind kind) {
  return std::any_of(function.parameters.begin(), function.parameters.end(),
                     [&](const Parameter& parameter) { return parameter.kind == kind; });
}

bool may_be_output(const Parameter& parameter) {
  return is_writable(parameter.type) && has_word(parameter.name, output_words);
}

bool returns_array(const Function& function) {
  return function.result.is(Sort::pointer) && is_match(function.result.parts[0]) &&
         has_kind(function, Kind::counter);
}

}  // namespace haycheck::native
