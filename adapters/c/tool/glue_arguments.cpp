#include "glue_arguments.hpp"

#include <fmt/format.h>

#include "glue_objects.hpp"
#include "glue_values.hpp"
#include "kinds.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

/// The type of a variable that can be passed as `type`. Template parameters become `generic`.
std::string variable_type(const Type& type, Language language,
                          const std::string& generic = "HaycheckUnit") {
  if (language == Language::c) return fmt::format("__typeof__({})", type.spelling);
  if (!type.is_dependent) return fmt::format("haycheck_glue::Bare<{}>", type.spelling);
  if (type.is(Sort::generic) || type.parts.empty()) return generic;
  const std::string part = variable_type(type.parts[0], language, generic);
  const bool keeps_const =
      type.parts[0].is_const && (type.is(Sort::pointer) || type.name == "span");
  const std::string qualified = keeps_const ? part + " const" : part;
  return type.is(Sort::pointer) ? qualified + "*"
                                : fmt::format("::{}<{}>", type.template_name, qualified);
}

std::string unit_type(const Type& string) {
  const Type* unit = unit_of(string);
  if (unit == nullptr) return "HaycheckUnit";
  return unit->bytes > 4 ? "uint32_t" : variable_type(*unit, Language::cpp);
}

std::string definition(const std::string& type, const std::string& name, const std::string& value,
                       bool lasts) {
  if (!lasts) return fmt::format("{} {} = {};\n", type, name, value);
  return fmt::format("auto& {} = *haycheck_glue::keep(new {}{});\n", name, type,
                     value.starts_with('{') ? value : "(" + value + ")");
}

class Supplier {
 public:
  Supplier(const Parameter& parameter, const Slot& slot)
      : parameter_(parameter), type_(parameter.type.referred()), slot_(slot) {
    result_.argument = passed();
  }

  Supply run() {
    const std::size_t index = slot_.index;
    if (!parameter_.recipe.calls.empty()) return own_type_made();
    switch (parameter_.kind) {
      case Kind::self:
        result_.argument = passed_object(slot_.object);
        break;
      case Kind::length:
        cast(fmt::format("haycheck_size({})", index));
        break;
      case Kind::string:
        string();
        break;
      case Kind::strings:
        strings();
        break;
      case Kind::pointer:
        pointer();
        break;
      case Kind::pointers:
        cast(fmt::format("haycheck_pointers({}, {})", index, parameter_.width));
        break;
      case Kind::sizes:
        cast(fmt::format("haycheck_sizes({}, {})", index, type_.parts[0].bytes));
        break;
      case Kind::unit:
      case Kind::flag:
        cast(fmt::format("haycheck_number({})", index));
        break;
      case Kind::integer:
        cast(fmt::format("haycheck_number({})", index), "size_t");
        break;
      case Kind::context:
        cast("&haycheck_now");
        break;
      case Kind::callback:
        is_cpp() ? cpp_callback() : c_callback();
        break;
      case Kind::counter:
        counter();
        break;
      default:
        output();
    }
    return result_;
  }

 private:
  [[nodiscard]] bool is_cpp() const { return slot_.language == Language::cpp; }

  [[nodiscard]] std::string own_type(const std::string& generic = "HaycheckUnit") const {
    return variable_type(type_, slot_.language, generic);
  }

  /// In the exact form of the parameter, so that the right overload is called.
  [[nodiscard]] std::string passed() const {
    const std::string& name = slot_.variable;
    if (!is_cpp() || type_.is(Sort::generic)) return name;
    if (!parameter_.type.is(Sort::reference) || parameter_.type.is_rvalue)
      return fmt::format("std::move({})", name);
    return type_.is_const
               ? fmt::format("static_cast<const haycheck_glue::Bare<decltype({0})>&>({0})", name)
               : name;
  }

  [[nodiscard]] std::string passed_object(const std::string& pointer) const {
    if (type_.is(Sort::pointer)) return (type_.points_to(Sort::pointer) ? "&" : "") + pointer;
    return "*" + pointer;
  }

  void declare(const std::string& type, const std::string& value) {
    const bool is_referred_to =
        parameter_.type.is(Sort::reference) && parameter_.kind != Kind::output;
    result_.before += definition(type, slot_.variable, value, slot_.lasts && is_referred_to);
  }

  Supply own_type_made() {
    const std::string made = slot_.variable + "_made";
    Supply result = make_own_type(parameter_.recipe, {slot_.function, slot_.language, slot_.index,
                                                      slot_.variable, true, made});
    result.argument = passed_object(made);
    // A pointer that it returns may lead into the copy.
    if (const Type* items = counted_fields(*record_in(type_)).items;
        items != nullptr && items->points_to(Sort::character)) {
      result.before += fmt::format(
          "haycheck_track({0}->{1}, haycheck_size({2}) * {3}, haycheck_data({2}), 0);\n", made,
          items->field_name, slot_.index, parameter_.width);
    } else if (is_cpp()) {
      result.before += fmt::format("haycheck_glue::track(*{}, {});\n", made, slot_.index);
    }
    if (is_cpp() && !type_.is(Sort::pointer)) {
      result.before += fmt::format("auto& {} = *{};\n", slot_.variable, made);
      result.argument = passed();
    }
    return result;
  }

  void cast(const std::string& value, const std::string& generic = "HaycheckUnit") {
    declare(own_type(generic), fmt::format("({}){}", own_type(generic), value));
  }

  void string() {
    const auto [items, count] = counted_fields(type_);
    if (items != nullptr && type_.constructed_from.empty()) {
      const std::string data = fmt::format("({})haycheck_data({})", items->spelling, slot_.index);
      const std::string size = fmt::format("({})haycheck_size({})", count->spelling, slot_.index);
      return declare(own_type(), items < count ? fmt::format("{{{}, {}}}", data, size)
                                               : fmt::format("{{{}, {}}}", size, data));
    }
    declare("auto", fmt::format("haycheck_glue::string<{}, {}>({})",
                                own_type(type_.is(Sort::generic) ? "HaycheckText" : "HaycheckUnit"),
                                unit_type(type_), slot_.index));
    result_.before += fmt::format("haycheck_glue::track({}, {});\n", slot_.variable, slot_.index);
  }

  void strings() {
    const bool is_open = type_.is(Sort::generic);
    const std::string member =
        is_open ? "HaycheckText" : variable_type(type_.parts[0], Language::cpp);
    result_.before +=
        definition("auto", slot_.variable + "_members",
                   fmt::format("haycheck_glue::members<{}, {}>({})", member,
                               is_open ? "HaycheckUnit" : unit_type(type_.parts[0]), slot_.index),
                   slot_.lasts);
    declare("auto",
            fmt::format("haycheck_glue::strings<{}>({}_members)",
                        is_open ? "std::vector<HaycheckText>" : own_type(), slot_.variable));
  }

  void pointer() {
    if (type_.is(Sort::pointer)) return cast(fmt::format("haycheck_data({})", slot_.index));
    declare("auto", fmt::format("haycheck_glue::iterator<{}>({})",
                                type_.is_dependent ? "HaycheckIterator" : own_type(), slot_.index));
  }

  void cpp_callback() {
    const Type* callable = callable_of(type_);
    const std::string callback =
        fmt::format("haycheck_glue::Callback<{}, {}>",
                    callable == nullptr ? "bool" : callable->parts[0].spelling, slot_.index);
    if (type_.is_dependent) return declare("auto", callback + "()");
    result_.before += fmt::format("static {} {}_target;\n", callback, slot_.variable);
    declare(own_type(), slot_.variable + "_target");
    if (type_.is(Sort::function)) result_.argument = "*" + slot_.variable;
  }

  void c_callback() {
    const std::vector<Type>& parts = callable_of(type_)->parts;
    std::string parameters;
    std::string values;
    int count = 0;
    for (std::size_t i = 1; i < parts.size(); ++i) {
      const std::string name = fmt::format("haycheck_v{}", i);
      parameters += fmt::format("{}__typeof__({}) {}", i > 1 ? ", " : "", parts[i].spelling, name);
      if (parts[i].points_to(Sort::nothing)) continue;
      values += write_value(name, parts[i], Language::c);
      ++count;
    }
    if (count > 1)
      values = "haycheck_mark(HAYCHECK_OPEN);\n" + values + "haycheck_mark(HAYCHECK_CLOSE);\n";
    if (!parts[0].is(Sort::nothing))
      values += fmt::format("return haycheck_number({});\n", slot_.index);
    result_.argument = fmt::format("{}_callback_{}", slot_.variable, slot_.function.id);
    result_.helpers =
        fmt::format("static __typeof__({}) {}({}) {{\nhaycheck_mark(HAYCHECK_DELIVERED);\n{}}}\n",
                    parts[0].spelling, result_.argument, parameters, values);
  }

  void counter() {
    result_.before = fmt::format("{} haycheck_counter = 0;\n",
                                 variable_type(parameter_.type.parts[0], slot_.language));
    result_.argument = type_.is(Sort::pointer) ? "&haycheck_counter" : "haycheck_counter";
  }

  void output() {
    if (parameter_.type.is(Sort::generic)) return declare("auto", "haycheck_glue::Deliverer()");
    const Type& item = parameter_.type.parts[0];
    const std::string& name = slot_.variable;
    const std::string item_type = variable_type(item, slot_.language, "size_t");
    const bool by_address = parameter_.type.is(Sort::pointer);
    if (item.is(Sort::generic) || (item.is(Sort::record) && item.fields.empty())) {
      declare(item.is(Sort::generic) ? "std::vector<size_t>" : item_type, "{}");
      result_.argument = (by_address ? "&" : "") + name;
      result_.after = fmt::format("haycheck_glue::write_items({}, true);\n", name);
    } else if (item.is(Sort::pointer)) {
      // The function allocates the array, and returns its length or sets a counter.
      declare(item_type, "0");
      result_.argument = "&" + name;
      const char* count =
          has_kind(slot_.function, Kind::counter) ? "haycheck_counter" : "haycheck_result";
      result_.after = write_array(name, fmt::format("{} ? {} : 0", name, count), item.parts[0],
                                  slot_.language, true);
    } else {
      array_output(item, item_type);
      result_.argument = (by_address ? "" : "*") + name;
    }
  }

  void array_output(const Type& item, const std::string& item_type) {
    const std::string& name = slot_.variable;
    std::string count = fmt::format("haycheck_filled({}, {}, sizeof *{})", slot_.index, name, name);
    std::string memory = fmt::format("haycheck_output({}, sizeof *{})", slot_.index, name);
    if (has_kind(slot_.function, Kind::counter)) {
      count = "haycheck_counter";
    } else if (has_word(parameter_.name, "count cnt total num")) {
      // A count is added to, so it starts from zero.
      memory = fmt::format("haycheck_for_one_call(sizeof *{})", name);
      count = "1";
    }
    declare(item_type + "*", fmt::format("({}*){}", item_type, memory));
    result_.after = write_array(name, count, item, slot_.language, true);
  }

  const Parameter& parameter_;
  const Type& type_;
  const Slot& slot_;
  Supply result_;
};

}  // namespace

Supply supply(const Parameter& parameter, const Slot& slot) {
  return Supplier(parameter, slot).run();
}

}  // namespace haycheck::native
