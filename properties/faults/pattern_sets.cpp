// Matchers for several patterns at once: an automaton, and a filter on fingerprints.
#include <algorithm>
#include <array>
#include <deque>
#include <vector>

#include "haycheck/properties/faults/kinds.hpp"

namespace haycheck::faults {
namespace {

std::vector<std::string_view> members_of(const haycheck_query& query) {
  std::vector<std::string_view> members;
  for (std::size_t i = 0, begin = 0; i < query.member_count; begin = query.member_ends[i++])
    members.emplace_back(static_cast<const char*>(query.pattern) + begin,
                         query.member_ends[i] - begin);
  return members;
}

class Automaton {
 public:
  Automaton(const haycheck_query& query, Slip slip) : members_(members_of(query)), slip_(slip) {
    for (std::uint32_t member = 0; member < members_.size(); ++member) insert(member);
    link();
  }

  void feed(std::string_view chunk, haycheck_report_member report, void* context) {
    if (!std::exchange(has_begun_, true)) emit(report, context);
    if (chunk.empty() && slip_ == Slip::forgets_state) state_ = 0;
    for (const char byte : chunk) {
      const bool stumbles = slip_ == Slip::one_link && state_ != 0 && child(state_, byte) == 0;
      state_ = stumbles ? states_[state_].failure : step(state_, byte);
      ++position_;
      if (!stumbles) emit(report, context);
    }
  }

 private:
  struct State {
    std::vector<std::pair<char, std::uint32_t>> edges;
    std::vector<std::uint32_t> members;
    std::uint32_t failure = 0;
    /// The nearest state along the failure links at which a member ends, or else the root.
    std::uint32_t output = 0;
  };

  [[nodiscard]] std::uint32_t child(std::uint32_t state, char byte) const {
    for (const auto& [label, next] : states_[state].edges) {
      if (label == byte) return next;
    }
    return 0;
  }

  [[nodiscard]] std::uint32_t step(std::uint32_t state, char byte) const {
    while (state != 0 && child(state, byte) == 0) state = states_[state].failure;
    return child(state, byte);
  }

  void insert(std::uint32_t member) {
    std::uint32_t state = 0;
    for (const char byte : members_[member]) {
      if (child(state, byte) == 0) {
        states_[state].edges.emplace_back(byte, states_.size());
        states_.emplace_back();
      }
      state = child(state, byte);
    }
    if (slip_ == Slip::last_of_equals) states_[state].members.clear();
    states_[state].members.push_back(member);
  }

  void link() {
    for (std::deque<std::uint32_t> waiting{0}; !waiting.empty();) {
      const std::uint32_t state = waiting.front();
      waiting.pop_front();
      for (const auto& [byte, next] : states_[state].edges) {
        std::uint32_t failure = state == 0 ? 0 : step(states_[state].failure, byte);
        if (slip_ == Slip::narrow_states && failure >> 12U != 0) failure = 0;
        states_[next].failure = failure;
        states_[next].output = states_[failure].members.empty() ? states_[failure].output : failure;
        slip_ == Slip::depth_first ? waiting.push_front(next) : waiting.push_back(next);
      }
    }
  }

  void emit(haycheck_report_member report, void* context) const {
    const std::size_t most_states = slip_ == Slip::no_outputs   ? 1
                                    : slip_ == Slip::one_output ? 2
                                                                : npos;
    std::uint32_t state = state_;
    for (std::size_t visited = 0;; state = ++visited < most_states ? states_[state].output : 0) {
      for (const std::uint32_t member : states_[state].members)
        report(context, position_ - members_[member].size(),
               slip_ == Slip::narrow_members ? member & 0x3ffU : member);
      if (state == 0) return;
    }
  }

  std::vector<std::string_view> members_;
  Slip slip_;
  std::vector<State> states_{1};
  std::uint32_t state_ = 0;
  std::uint64_t position_ = 0;
  bool has_begun_ = false;
};

/// Each of eight buckets has a bit in the tables of the low and high nibbles of the first bytes.
class Teddy {
 public:
  Teddy(const Query& query, Slip slip)
      : members_(members_of(query)), text_(query.bytes().text()), slip_(slip) {
    if (slip == Slip::sixty_four_only) members_.resize(std::min<std::size_t>(members_.size(), 64));
    for (std::uint32_t member = 0; member < members_.size(); ++member) {
      const auto bit = static_cast<std::uint8_t>(1U << member % bucket_count);
      for (std::size_t place = 0; place < fingerprint; ++place) {
        for (std::size_t nibble = 0; nibble < 16; ++nibble) {
          const bool is_past = place >= members_[member].size();
          const auto byte = static_cast<std::uint8_t>(is_past ? 0 : members_[member][place]);
          if (is_past || nibble == (byte & 15U)) low_[place][nibble] |= bit;
          if (is_past || nibble == byte >> 4U) high_[place][nibble] |= bit;
        }
      }
    }
  }

  /// The member that is reported at this offset, or none.
  [[nodiscard]] std::uint32_t member_at(std::size_t at) const {
    const unsigned buckets = buckets_at(at);
    std::uint32_t best = HAYCHECK_NO_MEMBER;
    for (std::uint32_t bucket = 0; bucket < bucket_count; ++bucket) {
      for (std::uint32_t member = bucket; (buckets >> bucket & 1U) != 0 && member < members_.size();
           member += bucket_count) {
        if (verifies(member, at) && (best == HAYCHECK_NO_MEMBER || wins(member, best)))
          best = member;
        if (slip_ == Slip::first_in_bucket) break;
      }
    }
    return best;
  }

  [[nodiscard]] std::size_t size_of(std::uint32_t member) const { return members_[member].size(); }

 private:
  static constexpr std::size_t fingerprint = 2;
  static constexpr std::uint32_t bucket_count = 8;

  [[nodiscard]] unsigned buckets_at(std::size_t at) const {
    if (slip_ == Slip::short_member && at + 1 == text_.size() && members_.size() > 1) return 0;
    unsigned buckets = 0xff;
    for (std::size_t place = 0; place < fingerprint && at + place < text_.size(); ++place) {
      const auto byte = static_cast<std::uint8_t>(text_[at + place]);
      buckets &= low_[place][byte & 15U] &
                 high_[place][byte >> 4U & (slip_ == Slip::signed_bytes ? 7U : 15U)];
    }
    return buckets;
  }

  [[nodiscard]] bool verifies(std::uint32_t member, std::size_t at) const {
    const std::string_view word = members_[member];
    const std::size_t trusted =
        slip_ == Slip::trusts_nibbles ? std::min(fingerprint, word.size()) : 0;
    return at + word.size() <= text_.size() &&
           text_.substr(at + trusted).starts_with(word.substr(trusted));
  }

  [[nodiscard]] bool wins(std::uint32_t member, std::uint32_t best) const {
    if (slip_ == Slip::shortest_first && size_of(member) != size_of(best))
      return size_of(member) < size_of(best);
    return member < best && slip_ != Slip::bucket_order;
  }

  std::vector<std::string_view> members_;
  std::string_view text_;
  Slip slip_;
  std::array<std::array<std::uint8_t, 16>, fingerprint> low_{};
  std::array<std::array<std::uint8_t, 16>, fingerprint> high_{};
};

}  // namespace

std::int64_t aho_corasick(const Query& query, Slip slip) {
  Automaton(query, slip).feed(query.bytes().text(), query.report_member, query.context);
  return HAYCHECK_OK;
}

void* open_aho_corasick(const haycheck_query& query, Slip slip) {
  return new Automaton(query, slip);
}

void feed_aho_corasick(void* stream, const void* chunk, std::size_t size,
                       haycheck_report_member report, void* context) {
  static_cast<Automaton*>(stream)->feed({static_cast<const char*>(chunk), size}, report, context);
}

void close_aho_corasick(void* stream, haycheck_report_member /*report*/, void* /*context*/) {
  delete static_cast<Automaton*>(stream);
}

std::int64_t teddy(const Query& query, Slip slip) {
  const Teddy filter(query, slip);
  for (std::size_t at = 0; at <= query.n; ++at) {
    const std::uint32_t member = filter.member_at(at);
    if (member == HAYCHECK_NO_MEMBER) continue;
    query.report(at, member);
    at += std::max<std::size_t>(filter.size_of(member), 1) - 1;
  }
  return HAYCHECK_OK;
}

}  // namespace haycheck::faults
