// The order in which a run meets its cases. Case i depends on the seed and on i alone, so workers,
// shards and replays all agree on it without passing cases around.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "haycheck/properties/generators/enumeration.hpp"
#include "haycheck/properties/generators/listing.hpp"
#include "haycheck/properties/generators/recipe.hpp"

namespace haycheck {

/// One of `count` disjoint parts of a run, numbered from 1.
struct Shard {
  static constexpr std::size_t max_count = 100'000;
  std::size_t index = 1;
  std::size_t count = 1;

  bool operator==(const Shard&) const = default;
};

struct ScheduleOptions {
  std::uint64_t seed = 0;
  Shard shard{};
  /// Only these families. Empty for all that suit the contract.
  std::vector<std::string> families{};
  /// The user's own data to draw from. None of them empty.
  std::vector<std::string> samples{};
  /// Adds a few texts of more than 2^31 and 2^32 bytes.
  bool huge = false;
};

class Schedule {
 public:
  static constexpr std::uint64_t endless = std::numeric_limits<std::uint64_t>::max();
  /// Every family, length class and placement has been met after this many cases.
  static constexpr std::uint64_t opening_size = 4608;

  Schedule(const Contract& contract, const ScheduleOptions& options);

  /// How many of a run's first `total` cases fall to this shard. Only enumerations come to an end.
  [[nodiscard]] std::uint64_t share_of(std::uint64_t total) const;
  /// How many of this shard's first cases are huge.
  [[nodiscard]] std::uint64_t huge_count() const { return share_of(huge_cases_); }
  /// Writes this shard's case number `index` and returns its family.
  std::size_t draw(std::uint64_t index, Case& input) const;
  [[nodiscard]] Case at(std::uint64_t index) const;

 private:
  void add_listing(Listing listing);
  /// Counts through the listings one after another.
  std::size_t draw_in_turn(const std::vector<Listing>& listings, std::uint64_t rank,
                           Case& input) const;
  std::size_t draw_listed(const Listing& listing, std::uint64_t rank, Case& input) const;
  std::size_t generate(std::uint64_t ordinal, Case& input) const;
  void draw_lengths(Recipe& recipe, Rng& rng) const;
  std::size_t draw_huge(std::uint64_t ordinal, Case& input) const;

  CaseBuilder builder_;
  std::uint64_t seed_;
  Shard shard_;
  std::vector<Listing> long_listings_;
  std::vector<Listing> short_listings_;
  std::uint64_t short_cases_ = 0;
  std::vector<std::size_t> generated_;
  std::uint64_t huge_cases_ = 0;
};

}  // namespace haycheck
