// Finds the functions that make and free a struct of C. Only their names tell them from the rest.
#include <algorithm>
#include <array>

#include "haycheck/properties/support/text.hpp"
#include "kinds.hpp"
#include "names.hpp"
#include "recipes.hpp"

namespace haycheck::native {
namespace {

constexpr std::string_view starting_words = "init initialize initialise new create make setup";
/// These may also name a helper that does only a part of the work.
constexpr std::string_view preparing_words =
    "compile prepare preprocess precompute build construct alloc";
constexpr std::string_view converting_words = "from of wrap";
/// These count only at the end of a name, which `set_pattern` is too.
constexpr std::string_view opening_words = "open begin start";
constexpr std::string_view freeing_words = "free delete destroy del release dispose unref close";
constexpr std::string_view emptying_words =
    "deinit uninit fini cleanup destroy release dispose free close";
constexpr std::array<std::string_view, 7> all_words{
    starting_words, preparing_words, converting_words, opening_words, freeing_words, emptying_words,
    "set"};

const Parameter* self_of(const Function& function) {
  const auto self = std::find_if(function.parameters.begin(), function.parameters.end(),
                                 [](const Parameter& each) { return each.kind == Kind::self; });
  return self == function.parameters.end() ? nullptr : &*self;
}

/// Lower is likelier. Nothing if the function makes no struct.
std::optional<int> rank_as_maker(const Function& function) {
  const Parameter* self = self_of(function);
  if (self != nullptr && (self->type.is(Sort::record) || record_in(self->type)->is_const))
    return std::nullopt;
  const std::string name = unqualified(function.name);
  const Words words = words_in_name(name);
  const int hidden = function.is_static ? 4 : 0;
  if (words.empty()) return std::nullopt;
  if (has_word(name, starting_words))
    return hidden + (creates(function) || is_among(words.back(), starting_words) ? 0 : 1);
  if (creates(function) && has_word(name, converting_words)) return hidden;
  if (has_word(name, preparing_words) || is_among(words.back(), opening_words) ||
      ends_in(name, "setpattern"))
    return hidden + 2;
  return std::nullopt;
}

/// The makers that pass a test, and are as likely as the likeliest of them.
template <class Test>
std::vector<Function> likeliest(const std::vector<Function>& functions, Test test) {
  std::map<int, std::vector<Function>> ranked;
  for (const Function& function : functions) {
    if (const auto rank = rank_as_maker(function); rank && test(function))
      ranked[*rank].push_back(function);
  }
  return ranked.empty() ? std::vector<Function>() : ranked.begin()->second;
}

std::vector<Function> destroyer_among(std::vector<Function> methods, const Function& maker) {
  // `list_free_items` comes after `list_free`.
  std::stable_sort(methods.begin(), methods.end(), [](const Function& a, const Function& b) {
    return std::pair(a.is_static, a.name.size()) < std::pair(b.is_static, b.name.size());
  });
  for (const std::string_view word : words_of(allocates(maker) ? freeing_words : emptying_words)) {
    for (const Function& method : methods)
      if (takes_nothing(method) && has_word(unqualified(method.name), word)) return {method};
  }
  return {};
}

Offer read_offer(const Type& record, Catalogue& catalogue) {
  const std::string type = record_name_in(record);
  std::vector<Function> all = catalogue.functions_about(type, [&](const std::string& name) {
    const auto is_said = [&](std::string_view words) { return has_word(name, words); };
    return std::any_of(all_words.begin(), all_words.end(), is_said) ||
           may_matter(name, catalogue.request());
  });
  Offer offer;
  for (Function& function : all) {
    const auto self =
        std::find_if(function.parameters.begin(), function.parameters.end(),
                     [&](const Parameter& each) { return record_name_in(each.type) == type; });
    if (self == function.parameters.end())
      function.job = Job::returns_object;
    else
      self->kind = Kind::self;
    classify(function, catalogue.width());
    if (function.job != Job::returns_object) offer.methods.push_back(function);
  }
  const auto add = [&](const std::vector<Function>& calls) {
    if (creates(calls[0]) || record.is_complete)
      offer.recipes.push_back({type, calls, destroyer_among(offer.methods, calls[0])});
  };
  const auto takes_string = [](const Function& each) {
    return std::any_of(each.parameters.begin(), each.parameters.end(), [](const Parameter& taken) {
      return carries_text(taken) || (taken.kind == Kind::other && record_in(taken.type) != nullptr);
    });
  };
  for (const Function& maker :
       likeliest(all, [&](const Function& each) { return creates(each) && takes_string(each); }))
    add({maker});
  if (!offer.recipes.empty()) return offer;

  std::vector<Function> start =
      likeliest(all, [](const Function& each) { return creates(each) && takes_nothing(each); });
  if (start.empty()) {
    start = likeliest(all, [](const Function& each) {
      return takes_nothing(each) && has_word(unqualified(each.name), starting_words);
    });
  }
  start.resize(std::min<std::size_t>(start.size(), 1));
  for (const Function& filler : likeliest(all, takes_string)) {
    const bool starts_itself =
        start.empty() || (!creates(start[0]) && has_word(filler.name, starting_words));
    add(starts_itself ? std::vector{filler} : std::vector{start[0], filler});
  }
  const auto adder = adder_among(offer.methods, catalogue.request());
  if (start.empty() || !adder) return offer;
  start.push_back(*adder);
  std::vector<Function> finishers = offer.methods;
  std::stable_partition(finishers.begin(), finishers.end(),
                        [](const Function& each) { return !each.is_static; });
  if (const auto finisher = finisher_among(finishers, catalogue.request()))
    start.push_back(*finisher);
  add(start);
  return offer;
}

}  // namespace

bool is_named_as_maker(const Function& function, const Request& request) {
  return rank_as_maker(function) || adder_among({function}, request);
}

const Offer& offer_of_struct(const Type& record, Catalogue& catalogue) {
  return catalogue.offer_of(record_name_in(record), [&] { return read_offer(record, catalogue); });
}

}  // namespace haycheck::native
