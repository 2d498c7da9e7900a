// Finds the constructors, factories and builders of a C++ class.
#include <algorithm>

#include "clang_types.hpp"
#include "kinds.hpp"
#include "names.hpp"
#include "recipes.hpp"

namespace haycheck::native {
namespace {

bool is_constructor(CXCursor member) {
  return (member.kind == CXCursor_Constructor ||
          clang_getTemplateCursorKind(member) == CXCursor_Constructor) &&
         clang_CXXConstructor_isCopyConstructor(member) == 0 &&
         clang_CXXConstructor_isMoveConstructor(member) == 0;
}

/// Its public members, and after them those that it inherits.
std::vector<CXCursor> members_of(CXCursor record, int depth = 0) {
  // A template may derive from itself.
  constexpr int deepest_base = 4;
  std::vector<CXCursor> members;
  std::vector<CXCursor> inherited;
  bool inherits_constructors = false;
  for (const CXCursor& member : children_of(clang_getCursorDefinition(record))) {
    inherits_constructors |=
        member.kind == CXCursor_UsingDeclaration && name_of(member) == name_of(record);
    if (clang_getCXXAccessSpecifier(member) != CX_CXXPublic ||
        clang_getCursorAvailability(member) == CXAvailability_NotAvailable)
      continue;
    if (is_function(member) || is_constructor(member) || member.kind == CXCursor_FieldDecl)
      members.push_back(member);
    if (member.kind != CXCursor_CXXBaseSpecifier || depth == deepest_base) continue;
    const CXCursor base = clang_getTypeDeclaration(clang_getCursorType(member));
    for (const CXCursor& each : members_of(base, depth + 1)) inherited.push_back(each);
  }
  for (const CXCursor& member : inherited)
    if (inherits_constructors || !is_constructor(member)) members.push_back(member);
  return members;
}

/// By value, or in something that owns it.
bool returns(const Function& function, const std::string& name) {
  const Type& result = function.result;
  const Type& made = is_held(result) ? result.parts[0] : result;
  return made.is(Sort::record) && made.name == name;
}

/// Without builders.
Offer direct_offer(CXCursor record, const Catalogue& catalogue) {
  const std::string type = qualified_name_of(record);
  Offer offer;
  bool has_constructor = false;
  for (const CXCursor& member : members_of(record)) {
    if (!is_constructor(member) && !may_matter(name_of(member), catalogue.request())) continue;
    if (member.kind == CXCursor_FieldDecl) {
      // A list may hold the matches. A number of such a name is as often the search's state.
      const Type held = read_type(clang_getCursorType(member));
      if (is_sequence(held))
        offer.methods.push_back({.name = name_of(member),
                                 .result = held,
                                 .needs_object = true,
                                 .job = Job::reads_field});
      continue;
    }
    Function call = read_function({member});
    classify(call, catalogue.width());
    if (is_constructor(member)) {
      has_constructor = true;
      call.job = Job::constructs;
      call.name = call.owner = type;
      offer.recipes.push_back({type, {call}});
    } else if (call.needs_object) {
      offer.methods.push_back(call);
    } else if (returns(call, name_of(record))) {
      call.job = Job::returns_object;
      offer.recipes.push_back({type, {call}});
    }
  }
  if (!has_constructor)
    offer.recipes.push_back({type, {{.name = type, .owner = type, .job = Job::constructs}}});
  return offer;
}

/// `product` is the class that the builder must return, or nothing if it builds itself.
std::optional<ObjectRecipe> building(const Offer& builder, const std::string& product,
                                     const Request& request) {
  const auto blank =
      std::find_if(builder.recipes.begin(), builder.recipes.end(),
                   [](const ObjectRecipe& each) { return takes_nothing(each.calls[0]); });
  const auto adder = adder_among(builder.methods, request);
  auto finisher = finisher_among(builder.methods, request);
  if (blank == builder.recipes.end() || !adder) return std::nullopt;
  if (!product.empty()) {
    if (!finisher || !returns(*finisher, product)) return std::nullopt;
    finisher->job = Job::returns_object;
  }
  ObjectRecipe recipe = *blank;
  recipe.calls[0].parameters.clear();
  recipe.calls.push_back(*adder);
  if (finisher) recipe.calls.push_back(*finisher);
  return recipe;
}

Offer whole_offer(CXCursor record, Catalogue& catalogue) {
  Offer offer = direct_offer(record, catalogue);
  const std::string type = qualified_name_of(record);
  const std::string scope = type.substr(0, type.size() - name_of(record).size());
  std::optional<ObjectRecipe> built;
  for (const std::string& name : {type + "::Builder", type + "Builder", scope + "Builder"}) {
    if (const auto builder = built ? std::nullopt : catalogue.class_named(name))
      built = building(direct_offer(*builder, catalogue), name_of(record), catalogue.request());
  }
  if (!built) built = building(offer, "", catalogue.request());
  if (built) offer.recipes.push_back(*built);
  return offer;
}

}  // namespace

const Offer& offer_of_class(CXCursor record, Catalogue& catalogue) {
  return catalogue.offer_of(take(clang_getCursorUSR(record)),
                            [&] { return whole_offer(record, catalogue); });
}

}  // namespace haycheck::native
