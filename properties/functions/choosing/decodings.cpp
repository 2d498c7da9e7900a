#include "haycheck/properties/functions/choosing/decodings.hpp"

namespace haycheck::functions {
namespace {

using None = Decoding::None;
using Register = Decoding::Register;

std::vector<Register> registers_for(const Function& function) {
  if (!function.is_bare) return {Register::whole};
  switch (function.result) {
    case Function::Result::int32:
      return {Register::int32};
    case Function::Result::uint32:
      return {Register::uint32};
    case Function::Result::int64:
      return {Register::whole};
    case Function::Result::boolean:
      return {Register::boolean};
    case Function::Result::pointer:
      return {Register::pointer};
    default:
      return {Register::pointer, Register::whole, Register::int32, Register::boolean};
  }
}

std::vector<None> nones_for(Trait form, const Shape& shape, const Function& function) {
  const bool has_strings = shape.types.contains(Token::Type::string);
  std::vector<None> nones{None::minus_one, None::null, None::raised};
  if (form != Trait::one_match && !shape.channel.delivered)
    nones.insert(nones.begin(), None::plain);
  if (form != Trait::one_match && form != Trait::list) return nones;
  if (has_strings) nones.push_back(None::words);
  for (const None none : {None::max8, None::max16, None::max32}) {
    if (none == None::max32 && function.has_short_words) continue;
    if (shape.numbers.contains(all_ones_of(none)) || function.is_bare) nones.push_back(none);
  }
  if (shape.types.contains(Token::Type::boolean)) nones.push_back(None::no);
  if (form == Trait::one_match) nones.insert(nones.end(), {None::n, None::end});
  if (form == Trait::one_match && shape.numbers.contains(0)) nones.push_back(None::zero);
  return nones;
}

std::vector<Decoding> layouts_for(Trait form, const Shape& shape, const Declaration& declaration,
                                  bool is_set) {
  std::vector<Decoding> layouts{{}};
  // A list of one match is more often a list that stops too soon.
  const bool may_be_one_record =
      shape.list_sizes.size() == 1 && (!shape.list_sizes.contains(1) || shape.has_field_names ||
                                       declaration.demands(Trait::one_match));
  if (form == Trait::one_match && !shape.channel.delivered && !may_be_one_record) return layouts;
  for (std::uint8_t field = 1; field <= shape.fields; ++field) {
    layouts.push_back({.field = field});
    for (std::uint8_t member = 1; is_set && member <= shape.fields; ++member) {
      if (member == field) continue;
      std::vector<Decoding> named{{.field = field, .member = member}};
      vary(named, &Decoding::expands, {false, true});
      vary(named, &Decoding::member_from, {0, 1});
      layouts.insert(layouts.end(), named.begin(), named.end());
    }
  }
  if (is_set && shape.has_lists && form == Trait::list) layouts.push_back({.by_member = true});
  return layouts;
}

bool is_coherent(const Decoding& decoding, Trait form, const Function& function) {
  if (decoding.none == None::zero && decoding.from == 0) return false;
  if (decoding.declines && decoding.none != None::minus_one) return false;
  if (decoding.from == 1 && decoding.edge != Decoding::Edge::start) return false;
  if (decoding.result == Register::boolean && form != Trait::yes_or_no) return false;
  // Only a -1 shows that the upper half of an untyped result is meant.
  return !function.is_bare || function.result != Function::Result::any ||
         decoding.result != Register::whole ||
         is_among(decoding.none, {None::minus_one, None::plain});
}

}  // namespace

Traits forms_for(const Shape& shape) {
  using enum Trait;
  if (shape.channel.delivered && shape.value_counts == std::set<std::size_t>{1})
    return {list, one_match, count};
  if (shape.channel.delivered || shape.has_lists) return {list, one_match};
  const bool has_numbers = shape.types.contains(Token::Type::integer) ||
                           shape.types.contains(Token::Type::address) ||
                           shape.types.contains(Token::Type::string);
  if (shape.types.contains(Token::Type::boolean) && !has_numbers) return {yes_or_no};
  // Nothing but errors and nulls could be any form.
  return has_numbers ? Traits{one_match, count, yes_or_no}
                     : Traits{one_match, list, count, yes_or_no};
}

std::vector<Decoding> decodings_for(Trait form, const Shape& shape, const Declaration& declaration,
                                    const Calling& calling) {
  const Function& function = declaration.function;
  std::vector<Decoding> all{{}};
  if (form == Trait::one_match || form == Trait::list) {
    all = layouts_for(form, shape, declaration, calling.has(Role::patterns));
    vary(all, &Decoding::edge, {Decoding::Edge::start, Decoding::Edge::end, Decoding::Edge::last});
    vary(all, &Decoding::from, {0, 1});
    if (calling.stream) vary(all, &Decoding::from_chunk, {false, true});
  }
  vary(all, &Decoding::none, nones_for(form, shape, function));
  vary(all, &Decoding::result, registers_for(function));
  vary(all, &Decoding::part, {shape.channel.part});
  vary(all, &Decoding::delivered, {shape.channel.delivered});
  // An output may be cleared first, so that only the count says where its matches end.
  if (shape.channel.delivered && calling.has(Role::output) && !shape.is_ever_empty)
    vary(all, &Decoding::returned, {Extra::unread, Extra::count});
  if (shape.channel.delivered && form == Trait::list && !shape.is_ever_empty)
    vary(all, &Decoding::terminated, {false, true});
  // A count of -1 for an unsupported length is the custom of this one signature.
  if (form == Trait::count && calling.roles == roles_named("pattern,m,text,n"))
    vary(all, &Decoding::declines, {false, true});
  std::erase_if(all, [&](const Decoding& each) { return !is_coherent(each, form, function); });
  return all;
}

}  // namespace haycheck::functions
