#include "haycheck/properties/functions/answers/gathering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "haycheck/properties/judge/notation.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

using Fold = Feeding::Fold;

/// The reply to a chunk, or to a call after the last one.
struct StreamReply {
  const RawAnswer* raw;
  Value returned;
  /// Of the chunk, in units. A closing call has an empty one at the end.
  std::size_t base;
  std::size_t size;
  bool is_closing;

  [[nodiscard]] Token::Type type() const { return returned[0].type; }
  [[nodiscard]] bool says_no() const {
    return type() == Token::Type::none || (is_list(returned) && returned.size() == 2) ||
           (type() == Token::Type::boolean && returned[0].number == 0) ||
           (type() == Token::Type::integer && returned[0].number == -1);
  }
};

class StreamGatherer {
 public:
  StreamGatherer(const Case& input, const Calling& calling, RawAnswer& answer)
      : input_(input), feeding_(*calling.stream), calling_(calling), answer_(answer) {}

  /// `replies` are those to each chunk, and then those to the closing calls.
  void run(const std::vector<const RawAnswer*>& replies) {
    take(replies);
    const auto failed = std::find_if(all_.begin(), all_.end(), [](const StreamReply& each) {
      return each.raw->error() != nullptr;
    });
    if (failed != all_.end()) return append(*failed, failed->raw->tokens);
    if (feeding_.fold == Fold::passed_on) return follow_passed_text();
    add_returned();
    for (const StreamReply& each : all_) {
      if (feeding_.fold != Fold::closing || each.is_closing) append(each, each.raw->delivered());
    }
  }

 private:
  void take(const std::vector<const RawAnswer*>& replies) {
    static constexpr std::array<Token, 1> nothing{};
    const auto pieces = pieces_of(input_, feeding_, calling_.units);
    std::size_t base = 0;
    for (const RawAnswer* raw : replies) {
      const bool is_closing = all_.size() >= pieces.size();
      const std::size_t size = is_closing ? 0 : pieces[all_.size()].size() / input_.width;
      StreamReply& reply =
          all_.emplace_back(StreamReply{raw, raw->returned(), base, size, is_closing});
      base += size;
      if (feeding_.returns_size && !is_closing) {
        if (reply.type() != Token::Type::integer ||
            reply.returned[0].number != static_cast<std::int64_t>(size))
          answer_.complaint = fmt::format("it returned {} for a chunk of {}", raw->shown(), size);
        reply.returned = nothing;
      }
      // What a stream does after the one match that it is for is its own business.
      if (feeding_.fold == Fold::first && !reply.says_no()) break;
    }
  }

  void append(const StreamReply& from, Value values) {
    answer_.append(*from.raw, values, from.base,
                   width_of(calling_.transcodes() ? calling_.encoding : calling_.units));
  }

  /// Those that return something. A closing call's value counts only if it is like the others, and
  /// so no status.
  [[nodiscard]] std::vector<StreamReply> with_values() const {
    std::vector<StreamReply> some;
    for (const StreamReply& each : all_) {
      if (each.type() != Token::Type::none &&
          (!each.is_closing || some.empty() || some[0].type() == each.type()))
        some.push_back(each);
    }
    return some;
  }

  void add_returned() {
    const std::vector<StreamReply> some = with_values();
    if (feeding_.fold == Fold::each) return list_each(some);
    if (feeding_.fold == Fold::closing && !all_.empty())
      return append(all_.back(), all_.back().returned);
    if (some.empty()) return add_nothing();
    if (feeding_.fold != Fold::joined) return append(some.back(), some.back().returned);
    const auto is_like_first = [&](const StreamReply& each) {
      return each.type() == some[0].type();
    };
    const Token::Type type = some[0].type();
    if (!std::all_of(some.begin(), some.end(), is_like_first)) {
      list_each(some);
    } else if (type == Token::Type::open) {
      answer_.open_list();
      for (const StreamReply& each : some) append(each, inside(each.returned));
      answer_.tokens.push_back({Token::Type::close});
    } else if (type == Token::Type::integer || type == Token::Type::boolean) {
      std::uint64_t sum = 0;
      for (const StreamReply& each : some)
        sum += static_cast<std::uint64_t>(each.returned[0].number);
      answer_.tokens.push_back(
          {.type = type,
           .number = static_cast<std::int64_t>(
               type == Token::Type::boolean ? std::min<std::uint64_t>(sum, 1) : sum)});
    } else {
      append(some[0], some[0].returned);
    }
  }

  void add_nothing() { answer_.tokens.emplace_back(); }

  void add_offset(std::size_t end, std::size_t length) {
    answer_.tokens.push_back(
        {.type = Token::Type::integer, .number = static_cast<std::int64_t>(end - length)});
  }

  void list_each(const std::vector<StreamReply>& some) {
    answer_.open_list();
    for (const StreamReply& each : some) {
      if (each.says_no()) continue;
      if (each.type() == Token::Type::boolean) {
        add_offset(each.base + each.size, input_.m());
      } else {
        append(each, each.returned);
      }
    }
    answer_.tokens.push_back({Token::Type::close});
  }

  /// A delivery has a boolean for a match, and may have the text before it: a string, and perhaps
  /// the start and the end of the part that is meant.
  static std::string_view passed_in(const RawAnswer& raw, Value delivery) {
    const auto string = std::find_if(delivery.begin(), delivery.end(), [](const Token& each) {
      return each.type == Token::Type::string;
    });
    if (string == delivery.end()) return {};
    const std::string_view whole = raw.text_of(*string);
    if (delivery.end() - string < 3 || string[1].type != Token::Type::integer ||
        string[2].type != Token::Type::integer)
      return whole;
    const auto bound = [&](const Token& token) {
      return std::clamp<std::int64_t>(token.number, 0,
                                      static_cast<std::int64_t>(whole.size() / string->width)) *
             string->width;
    };
    return whole.substr(0, bound(string[2])).substr(std::min(bound(string[1]), bound(string[2])));
  }

  void follow_passed_text() {
    add_nothing();
    std::string passed;
    for (const StreamReply& each : all_) {
      for (const Value delivery : each_value(each.raw->delivered())) {
        passed += passed_in(*each.raw, delivery);
        const auto flag = std::find_if(delivery.begin(), delivery.end(), [](const Token& token) {
          return token.type == Token::Type::boolean;
        });
        if (flag == delivery.end() || flag->number == 0) continue;
        add_offset(passed.size() / input_.width, 0);
        passed += input_.pattern;
      }
    }
    // Without a closing call, what could begin a match is held back.
    const std::size_t held = feeding_.closer ? 0 : input_.pattern.size();
    if (!input_.text.starts_with(passed) || passed.size() + held < input_.text.size())
      answer_.complaint =
          fmt::format("its matches and what it passed on make '{}', which is not the text",
                      escape_bytes(passed.substr(0, 200)));
  }

  const Case& input_;
  const Feeding& feeding_;
  const Calling& calling_;
  RawAnswer& answer_;
  std::vector<StreamReply> all_;
};

/// An iterator is used up by then, and is reviewed as none.
std::string complaint_about(const RawAnswer& first, const RawAnswer& review) {
  if (first.error() != nullptr || review.tokens[0].type == Token::Type::none ||
      same_value(first, first.returned(), review, review.returned()))
    return "";
  return fmt::format("an object's first answer was {}, and later calls changed it to {}",
                     first.shown(), review.shown());
}

}  // namespace

void gather(std::span<const Case> inputs, const Calling& calling, std::span<const Step> script,
            std::span<const RawAnswer> replies, std::span<RawAnswer> answers) {
  std::vector<std::vector<const RawAnswer*>> by_call(inputs.size());
  std::array<const RawAnswer*, 2> broken{};
  std::array<const RawAnswer*, 2> first_answers{};
  for (RawAnswer& answer : answers.first(inputs.size())) answer.clear();
  for (std::size_t i = 0; i < script.size(); ++i) {
    const Step& step = script[i];
    const RawAnswer& reply = replies[i];
    RawAnswer& answer = answers[step.call];
    answer.printed += reply.printed;
    if (!answer.damage) answer.damage = reply.damage;
    const bool prepares = step.action == HAYCHECK_MAKE ||
                          (calling.reset && step.action == HAYCHECK_COMPANION + *calling.reset);
    if (step.action == HAYCHECK_MAKE) broken[step.object] = first_answers[step.object] = nullptr;
    if (prepares && reply.error() != nullptr) broken[step.object] = &reply;
    if (step.action == HAYCHECK_REVIEW && broken[step.object] == nullptr &&
        answer.complaint.empty())
      answer.complaint = complaint_about(*first_answers[step.object], reply);
    if (prepares || step.action == HAYCHECK_REVIEW) continue;
    if (first_answers[step.object] == nullptr) first_answers[step.object] = &reply;
    by_call[step.call].push_back(broken[step.object] != nullptr ? broken[step.object] : &reply);
  }
  for (std::size_t call = 0; call < inputs.size(); ++call) {
    if (calling.stream) {
      StreamGatherer(inputs[call], calling, answers[call]).run(by_call[call]);
    } else {
      answers[call].append(*by_call[call][0], by_call[call][0]->tokens, 0, 1);
    }
  }
}

}  // namespace haycheck::functions
