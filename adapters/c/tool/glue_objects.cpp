#include "glue_objects.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "kinds.hpp"
#include "recipes.hpp"

namespace haycheck::native {
namespace {

class Maker {
 public:
  Maker(const ObjectRecipe& recipe, const std::vector<Supply>& given, const Slot& slot,
        const std::string& owner)
      : recipe_(recipe), given_(given), slot_(slot), owner_(owner), result_(joined(given)) {}

  Supply run() {
    if (!creates(recipe_.calls[0])) start_blank();
    for (const Function& call : recipe_.calls) {
      call.job == Job::adds ? add_each(call) : follow(call);
      if (&call == recipe_.calls.data() && !recipe_.destroyer.empty()) destroy_later();
    }
    write("{} {} = {};\n", deduced(), slot_.object, current_);
    return result_;
  }

 private:
  template <class... Values>
  void write(fmt::format_string<Values...> format, Values&&... values) {
    result_.before += fmt::format(format, std::forward<Values>(values)...);
  }

  [[nodiscard]] bool is_cpp() const { return slot_.language == Language::cpp; }
  [[nodiscard]] const char* deduced() const { return is_cpp() ? "auto" : "__auto_type"; }
  std::string new_name() { return fmt::format("{}_{}", slot_.variable, names_++); }

  void become(const std::string& pointer) {
    current_ = new_name();
    write("{} {} = {};\n", deduced(), current_, pointer);
  }

  void fail_if(const std::string& condition, const Function& call, const std::string& status = "") {
    write("if ({}) {{\nhaycheck_fail(\"failure: {} returned {}\", (long)({}));\nreturn;\n}}\n",
          condition, call.name, status.empty() ? "nothing" : "%ld", status.empty() ? "0" : status);
  }

  /// Not on the stack, for which a matcher's tables may be too large.
  void start_blank() {
    const bool is_freed = !recipe_.destroyer.empty() && recipe_.destroyer[0].frees;
    become(is_cpp() && !is_freed
               ? fmt::format("haycheck_glue::keep(new {}())", recipe_.type)
               : fmt::format("({0}*)haycheck_struct(sizeof({0}), __alignof__({0}), {1:d})",
                             recipe_.type, is_freed));
  }

  [[nodiscard]] Supply supplied(const Function& call, const Parameter& parameter,
                                const std::string& object) const {
    const std::string variable =
        fmt::format("{}_p{}", slot_.variable, &parameter - call.parameters.data());
    return supply(parameter, {call, slot_.language, 0, variable, true, object});
  }

  [[nodiscard]] std::string called(const Function& call) const {
    std::vector<Supply> supplies;
    auto next = given_.begin();
    for (const Parameter& parameter : call.parameters)
      supplies.push_back(parameter.kind == Kind::self ? supplied(call, parameter, current_)
                                                      : *next++);
    return call_of(call, joined(supplies).argument, current_, owner_, slot_.language);
  }

  void follow(const Function& call) {
    if (call.job == Job::constructs) return become("haycheck_glue::keep(new " + called(call) + ")");
    if (call.job == Job::returns_object) return take_result(call);
    if (allocates(call)) {
      become(fmt::format("({}*)0", recipe_.type));
      write("{};\n", called(call));
      return fail_if("!" + current_, call);
    }
    const Type& result = call.result;
    if (takes_nothing(call) || (!result.is(Sort::integer) && !result.is(Sort::boolean) &&
                                !result.is(Sort::enumeration) && !result.is(Sort::pointer)))
      return write("{};\n", called(call));
    const std::string status = new_name();
    write("{} {} = {};\n", deduced(), status, called(call));
    // Some return 0 for success and some 1, but either leaves something in the struct.
    const bool is_number = result.is(Sort::integer) || result.is(Sort::enumeration);
    const std::string is_blank = fmt::format(" || haycheck_is_blank({0}, sizeof *{0})", current_);
    fail_if(is_number
                ? fmt::format("(long){} < 0{}", status, creates(recipe_.calls[0]) ? "" : is_blank)
                : "!" + status,
            call, status);
  }

  void take_result(const Function& call) {
    if (allocates(call)) {
      become(fmt::format("({}*){}", recipe_.type, called(call)));
      return fail_if("!" + current_, call);
    }
    if (!is_cpp()) {
      const std::string value = new_name();
      write("__auto_type {} = {};\n", value, called(call));
      start_blank();
      return write("__builtin_memcpy({0}, &{1}, sizeof {1});\n", current_, value);
    }
    become(fmt::format("haycheck_glue::keep(new auto({}))", called(call)));
    if (!is_held(call.result)) return;
    fail_if("!*" + current_, call);
    become("&**" + current_);
  }

  void add_each(const Function& adder) {
    std::vector<Supply> supplies;
    for (const Parameter& parameter : adder.parameters)
      supplies.push_back(supplied(adder, parameter, current_));
    const Supply all = joined(supplies);
    const int width =
        std::find_if(adder.parameters.begin(), adder.parameters.end(), carries_text)->width;
    write(
        "{{ const haycheck_argument* haycheck_list = haycheck_now.arguments;\n"
        "void** haycheck_all = (void**)haycheck_copies(0, {}, {:d});\n"
        "haycheck_argument haycheck_member;\nsize_t haycheck_k;\n"
        "for (haycheck_k = 0; haycheck_all[haycheck_k]; ++haycheck_k) {{\n"
        "haycheck_focus(&haycheck_member, haycheck_list, haycheck_all, haycheck_k);\n{}{};\n}}\n"
        "haycheck_now.arguments = haycheck_list; }}\n",
        width, !has_kind(adder, Kind::length), all.before,
        call_of(adder, all.argument, current_, owner_, slot_.language));
  }

  void destroy_later() {
    const Function& destroyer = recipe_.destroyer[0];
    const std::string name = fmt::format("{}_destroy_{}", slot_.variable, slot_.function.id);
    result_.helpers += fmt::format(
        "static void {0}(void* haycheck_start) {{\n{1}* haycheck_doomed = ({1}*)haycheck_start;\n"
        "{2};\n}}\n",
        name, recipe_.type,
        call_of(destroyer, supplied(destroyer, destroyer.parameters[0], "haycheck_doomed").argument,
                "", "", slot_.language));
    // A string type may have views, which own nothing, beside the copies that it frees.
    const Type* record = record_in(destroyer.parameters[0].type);
    if (const Type* items = counted_fields(*record).items;
        items != nullptr && record->fields.size() == 2 && !allocates(recipe_.calls[0]))
      write("if ((const void*){}->{} != haycheck_data({}))\n", current_, items->field_name,
            slot_.index);
    write("haycheck_track({}, 0, 0, {});\n", current_, name);
  }

  const ObjectRecipe& recipe_;
  const std::vector<Supply>& given_;
  const Slot& slot_;
  const std::string& owner_;
  Supply result_;
  /// Points to the builder, and in the end to the object.
  std::string current_;
  int names_ = 0;
};

}  // namespace

Supply joined(const std::vector<Supply>& supplies) {
  Supply all;
  for (const Supply& each : supplies) {
    all.helpers += each.helpers;
    all.before += each.before;
    all.argument += (all.argument.empty() ? "" : ", ") + each.argument;
    all.after += each.after;
  }
  return all;
}

std::string call_of(const Function& function, const std::string& arguments,
                    const std::string& object, const std::string& owner, Language language) {
  const std::string& scope = owner.empty() ? function.owner : owner;
  if (function.job == Job::constructs) return fmt::format("::{}({})", scope, arguments);
  if (function.job == Job::reads_field) return object + "->" + function.name;
  if (language == Language::c) return fmt::format("({})({})", function.name, arguments);
  if (function.owner.empty()) return fmt::format("(::{})({})", function.name, arguments);
  const std::string name = function.name.substr(function.owner.size() + 2);
  if (!function.needs_object) return fmt::format("(::{}::{})({})", scope, name, arguments);
  return function.consumes ? fmt::format("std::move(*{}).{}({})", object, name, arguments)
                           : fmt::format("{}->{}({})", object, name, arguments);
}

Supply make_object(const ObjectRecipe& recipe, const std::vector<Supply>& given, const Slot& slot,
                   const std::string& owner) {
  return Maker(recipe, given, slot, owner).run();
}

Supply make_own_type(const ObjectRecipe& recipe, const Slot& slot) {
  std::vector<Supply> given;
  for (const Parameter& parameter : recipe.calls[0].parameters) {
    if (parameter.kind == Kind::self) continue;
    given.push_back(supply(parameter, {slot.function, slot.language, slot.index,
                                       fmt::format("{}_s{}", slot.variable, given.size()), true}));
  }
  return make_object(recipe, given, slot, "");
}

}  // namespace haycheck::native
