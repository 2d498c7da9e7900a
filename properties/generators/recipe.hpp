// A case is drawn as a few numbers and expanded, which is far cheaper than drawing it byte by byte.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/generators/draft.hpp"

namespace haycheck {

enum class LengthClass : std::uint8_t {
  /// m up to 8.
  tiny,
  /// m up to 32.
  small,
  /// Every m up to 132.
  every,
  /// m around 128, 256 and 512, and between.
  medium,
  /// m around each power of two from 1024 to 8192, and between.
  large,
  /// n just past a power of two up to 2^20.
  long_text,
};
inline constexpr std::size_t length_class_count = 6;
/// Pattern and text each lie flush after a guard, flush before one, or loose.
inline constexpr std::size_t placement_count = 9;

struct Recipe {
  std::size_t family = 0;
  LengthClass lengths = LengthClass::tiny;
  std::size_t placement = 0;
  std::uint64_t seed = 0;
  /// For `long_text`: the power of two that n passes, or 0 to draw it.
  std::size_t text_bits = 0;
  /// For `large`: m is around 2^14, 2^15 or 2^16 instead, and the text is not much longer.
  bool giant = false;
  /// If not 0, seeds a `rewrite` of the case.
  std::uint64_t rewrite_seed = 0;
};

/// Weighted so that each class gets a similar share of the time.
LengthClass draw_length_class(Rng& rng);

/// Expands recipes into cases that a contract admits.
class CaseBuilder {
 public:
  explicit CaseBuilder(Contract contract = {}, std::vector<std::string> samples = {});

  [[nodiscard]] const Contract& contract() const { return contract_; }
  [[nodiscard]] const ByteSet& allowed() const { return allowed_; }

  /// The letters that drafts are made of: `allowed` without the metacharacters.
  [[nodiscard]] const ByteSet& letters() const { return letters_; }

  void expand(const Recipe& recipe, Case& input) const;
  /// Spells a draft, which has a byte for each letter, and fits it to the contract's lengths.
  void finish(Rng& rng, Case& draft) const;
  /// Draws placement, bait, chunking and range for a pattern and text that are already there.
  void arrange(std::size_t placement, Rng& rng, Case& input) const;
  /// Changes the bytes and nothing else, as a caller does who reuses its buffers.
  void rewrite(Rng& rng, Case& input) const;

 private:
  struct Finisher;

  void adapt_pattern(const Recipe& recipe, Draft& draft, Case& input) const;

  Contract contract_;
  ByteSet allowed_;
  ByteSet letters_;
  /// Null where a draft is the case.
  std::shared_ptr<const Finisher> finisher_;
  std::vector<std::string> samples_;
};

}  // namespace haycheck
