#include "haycheck/properties/functions/answers/decoder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/functions/answers/extras.hpp"

namespace haycheck::functions {
namespace {

class Decoder : AnswerContext {
 public:
  Decoder(const AnswerContext& context, Answer& answer) : AnswerContext(context), answer_(answer) {}

  bool run() {
    if (const Token* error = raw.error()) {
      take_error(raw.text_of(*error));
      return true;
    }
    const Value returned = chosen_part();
    is_sound_ = !returned.empty();
    if (!is_sound_) {
      // Refused below.
    } else if (decoding.delivered && meaning.counts()) {
      is_sound_ = raw.delivered().size() == 1;
      if (is_sound_) take_count(raw.delivered()[0]);
    } else if (decoding.delivered) {
      take_delivered(returned[0]);
    } else if (meaning.reports == Reports::any) {
      take_yes_or_no(returned);
    } else if (meaning.counts()) {
      take_count(returned[0]);
    } else if (meaning.reports_one()) {
      if (!says_none(returned)) take_item(returned, 0);
    } else if (is_list(returned)) {
      const bool holds_only_none = returned.size() == 3 &&
                                   decoding.none == Decoding::None::minus_one &&
                                   is_none(returned[1]);
      if (!holds_only_none) take_items(inside(returned));
    } else if (!is_none(returned[0]) || decoding.none == Decoding::None::n) {
      is_sound_ = false;
    }
    if (!is_sound_) {
      answer_.failure = {
          .kind = meaning.counts() ? Kind::wrong_count : Kind::false_match,
          .detail = fmt::format("got {}, which does not fit its Reading", raw.shown())};
    }
    return is_sound_;
  }

  /// For each offset of the answer, the record that it came in, if any.
  [[nodiscard]] const std::vector<Value>& records() const { return records_; }

 private:
  [[nodiscard]] Value chosen_part() const {
    const Value whole = raw.returned();
    if (decoding.part == 0) return whole;
    return is_list(whole) ? nth_value(inside(whole), decoding.part) : Value();
  }

  void take_error(std::string_view text) {
    if (decoding.none == Decoding::None::raised && says_not_found(text)) return;
    const std::size_t tab = std::min(text.rfind('\t'), text.size());
    answer_.failure = {
        .kind = Kind::crash,
        .detail = fmt::format("it raised {}", text.substr(0, std::min<std::size_t>(tab, 300))),
        .code_address = std::string(text.substr(std::min(tab + 1, text.size()))),
        .survived = true};
  }

  /// In a record, the sign stands in place of the offset, or is a false in any field.
  [[nodiscard]] bool says_none(Value match) const {
    if (!is_list(match)) return is_none(match[0]);
    const Value fields = inside(match);
    if (decoding.none == Decoding::None::no)
      return std::any_of(fields.begin(), fields.end(),
                         [&](const Token& each) { return is_none(each); });
    const Value offset = field_of(match, decoding.field);
    return fields.empty() || is_none((offset.empty() ? fields : offset)[0]);
  }

  /// Offsets are no yes or no, or one that is wrong could pass as a yes.
  void take_yes_or_no(Value returned) {
    const Token token = as_number(returned[0]);
    const bool is_flag = token.type == Token::Type::boolean ||
                         (token.type == Token::Type::integer && (token.number & ~1) == 0);
    if (is_flag) {
      answer_.count = token.number;
    } else if (!is_none(returned[0])) {
      answer_.count = 1;
      is_sound_ = (token.type == Token::Type::other || token.type == Token::Type::opaque) &&
                  decoding.none == Decoding::None::null;
    }
  }

  void take_count(const Token& given) {
    const Token token = as_number(given);
    answer_.declined =
        decoding.declines && token.type == Token::Type::integer && token.number == -1;
    if (is_among(decoding.none, {Decoding::None::minus_one, Decoding::None::null}) &&
        is_none(given))
      return;
    answer_.count = token.number;
    is_sound_ = token.type == Token::Type::integer;
  }

  void take_delivered(const Token& returned) {
    Value delivered = raw.delivered();
    // An output may be written even where the result says that it holds nothing.
    const bool says_no = returned.type == Token::Type::boolean && returned.number == 0;
    if (calling.has(Role::output) && says_no && meaning.reports_one()) return;
    if (calling.has(Role::output) && decoding.returned == Extra::count && !decoding.terminated &&
        returned.type == Token::Type::integer && returned.number >= 0) {
      const Value past = nth_value(delivered, static_cast<std::size_t>(returned.number) + 1);
      if (!past.empty()) delivered = delivered.first(past.data() - delivered.data());
    }
    if ((meaning.reports_one() || calling.prints) && !delivered.empty() &&
        first_value(delivered).size() == delivered.size() && says_none(delivered))
      return;
    if (decoding.terminated) {
      is_sound_ = !delivered.empty() && is_none(delivered.back());
      delivered = delivered.first(delivered.size() - (is_sound_ ? 1 : 0));
    }
    take_items(delivered);
    answer_.count = static_cast<std::int64_t>(answer_.offsets.size());
  }

  void take_items(Value items) {
    for (std::uint32_t index = 0; !items.empty(); ++index) {
      const Value item = first_value(items);
      take_item(item, index);
      items = items.subspan(item.size());
    }
  }

  void take_item(Value item, std::uint32_t index) {
    if (is_list(item) != (decoding.field != 0 || decoding.by_member)) {
      is_sound_ = false;
    } else if (decoding.by_member) {
      for (const Token& offset : inside(item)) take_match(offset, index);
    } else if (decoding.field == 0) {
      take_match(item[0], std::nullopt);
    } else {
      take_fields(field_of(item, decoding.field), field_of(item, decoding.member));
      records_.resize(answer_.offsets.size(), item);
    }
  }

  void take_fields(Value offsets, Value members) {
    is_sound_ &= !offsets.empty() && members.empty() == (decoding.member == 0);
    if (!is_sound_) return;
    for (const Token& offset : is_list(offsets) ? inside(offsets) : offsets) {
      if (members.empty()) take_match(offset, std::nullopt);
      for (const Token& member : is_list(members) ? inside(members) : members)
        take_match(offset, index_of_member(member));
    }
  }

  std::uint32_t index_of_member(const Token& token) {
    constexpr auto unknown = static_cast<std::uint32_t>(max_members);
    if (token.type == Token::Type::integer) {
      const std::int64_t index = token.number - decoding.member_from;
      return index >= 0 && index < unknown ? static_cast<std::uint32_t>(index) : unknown;
    }
    is_sound_ &= token.type == Token::Type::string;
    if (!is_sound_) return unknown;
    answer_.members_by_value = true;
    if (indices_.empty()) {
      for (std::size_t i = 0; i < members().size(); ++i) indices_.try_emplace(members()[i], i);
    }
    // A long pattern's many matches share one text, which is looked up once.
    const std::string_view given = raw.text_of(token);
    if (given.size() < 64) return index_of_value(given);
    const auto [entry, is_new] = long_indices_.try_emplace(token.number);
    if (is_new) entry->second = index_of_value(given);
    return entry->second;
  }

  [[nodiscard]] std::uint32_t index_of_value(std::string_view given) const {
    const auto found = calling.transcodes()
                           ? indices_.find(transcoded(given, calling.encoding, calling.units))
                           : indices_.find(given);
    return found == indices_.end() ? static_cast<std::uint32_t>(max_members) : found->second;
  }

  const std::vector<std::string_view>& members() {
    if (members_.empty()) members_ = input.members();
    return members_;
  }

  /// Under folding a match may be longer or shorter than its member, but has as many characters.
  std::int64_t start_before(std::int64_t end, std::uint32_t member) {
    const std::string_view word = members()[std::min<std::size_t>(member, members().size() - 1)];
    if (meaning.ignore_case != IgnoreCase::unicode || end < 0 ||
        end > static_cast<std::int64_t>(input.n()))
      return end -
             static_cast<std::int64_t>(meaning.seeks_characters() ? 1 : word.size() / input.width);
    for (std::size_t left = characters_of(word, meaning.units).size(); left > 0; --left)
      end = end <= 0 ? end - 1
                     : static_cast<std::int64_t>(character_start(
                           input.text, static_cast<std::size_t>(end - 1), meaning.units));
    return end;
  }

  void take_match(const Token& token, std::optional<std::uint32_t> member) {
    const auto number = offset_of(token);
    is_sound_ &= number.has_value();
    if (!number) return;
    std::int64_t offset = *number == INT64_MIN ? *number + 1 : *number - decoding.from;
    if (decoding.edge != Decoding::Edge::start && offset > INT32_MIN && offset < INT64_MAX)
      offset = start_before(offset + (decoding.edge == Decoding::Edge::last ? 1 : 0),
                            member.value_or(0));
    member ? answer_.report(static_cast<Offset>(offset), *member)
           : answer_.report(static_cast<Offset>(offset));
  }

  Answer& answer_;
  bool is_sound_ = true;
  std::vector<Value> records_;
  std::vector<std::string_view> members_;
  std::unordered_map<std::string_view, std::uint32_t> indices_;
  std::unordered_map<std::int64_t, std::uint32_t> long_indices_;
};

}  // namespace

bool is_refusal(const AnswerContext& context, const Answer& answer) {
  const RawAnswer& raw = context.raw;
  if (raw.error() != nullptr || (raw.tokens.size() == 1 && raw.tokens[0].type == Token::Type::none))
    return true;
  if (answer.failure || answer.count != 0) return false;
  const bool gives_length =
      is_among(context.decoding.none, {Decoding::None::n, Decoding::None::end}) &&
      answer.offsets == Offsets{static_cast<Offset>(context.input.end.value_or(context.input.n()))};
  // BSD's strrstr gives the text itself.
  const bool gives_start = context.meaning.reports == Reports::last && answer.offsets == Offsets{0};
  return answer.offsets.empty() || gives_length || gives_start;
}

bool decode(const AnswerContext& context, Answer& answer) {
  Decoder decoder(context, answer);
  const bool is_sound = decoder.run();
  if (context.decoding.refuses_empty && context.input.has_empty_pattern()) {
    answer.agreed = is_refusal(context, answer);
    answer.failure.reset();
    if (answer.agreed) return true;
    answer.failure = {.kind = Kind::false_match,
                      .detail = fmt::format("got {}, but it is to refuse the empty pattern",
                                            context.raw.shown())};
  } else if (!answer.failure && !answer.declined && context.raw.error() == nullptr) {
    check_extras(context, decoder.records(), answer);
  }
  // Wrong matches say more than what is wrong beside them.
  if (!context.raw.complaint.empty() && !Judge(context.meaning)(context.input, answer))
    answer.failure = {.kind = Kind::false_match, .detail = context.raw.complaint};
  return is_sound;
}

}  // namespace haycheck::functions
