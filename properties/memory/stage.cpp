#include "haycheck/properties/memory/stage.hpp"

#include <algorithm>

namespace haycheck {
namespace {

/// The longest proper overlap of `left`'s end with `right`'s start, in whole symbols. Gives up
/// after a few false starts, since bait that fits less snugly is still bait.
std::size_t longest_overlap(std::string_view left, std::string_view right, std::size_t limit,
                            std::size_t width) {
  std::size_t tries = 64;
  for (std::size_t size = std::min({left.size(), right.size(), limit}); size > 0; size -= width) {
    if (left[left.size() - size] != right[0] || left.back() != right[size - 1]) continue;
    if (left.ends_with(right.substr(0, size))) return size;
    if (--tries == 0) break;
  }
  return 0;
}

}  // namespace

Bait::Bait(const Case& input) {
  const std::size_t members = input.member_ends.size();
  whole = members == 0 ? std::string_view(input.pattern) : input.members()[input.n() % members];
  if (whole.empty()) return;
  const std::size_t limit = whole.size() - input.width;
  before = whole.substr(0, whole.size() - longest_overlap(whole, input.text, limit, input.width));
  after = whole.substr(longest_overlap(input.text, whole, limit, input.width));
}

Stage::Stage(const Contract& contract)
    : meaning_(contract.interface),
      takes_bait_(contract.padding == 0),
      pattern_arena_(contract, true),
      text_arena_(contract) {}

void Stage::set(const Case& input) {
  input_ = &input;
  chunk_ = {};
  chunk_damage_.reset();
  pattern_arena_.set_width(input.width);
  text_arena_.set_width(input.width);
  pattern_ = pattern_arena_.place(input.pattern, input.pattern_at);
  if (input.gap != 0) {
    text_ = text_arena_.place_after_gap(input.text, input.gap, input.gap_byte);
  } else if (!meaning_.streaming || input.cuts.empty()) {
    text_ = meaning_.omits_terminator(input)
                ? text_arena_.place_unterminated(input.text, input.text_at)
                : text_arena_.place(input.text, input.text_at);
    if (input.bait && takes_bait_) lay_bait();
  }
}

void Stage::lay_bait() {
  const Bait bait(*input_);
  text_arena_.prepend(bait.before);
  if (!meaning_.nul_terminated) text_arena_.append(bait.after);
  text_arena_.append(bait.whole);
}

std::string_view Stage::place_chunk(std::string_view chunk) {
  if (!chunk_damage_ && chunk_.data() != nullptr) chunk_damage_ = text_arena_.damage(chunk_);
  chunk_ = chunk;
  return text_arena_.place(chunk, input_->text_at);
}

void Stage::for_each_chunk(FunctionRef<void(std::string_view)> feed) {
  if (input_->gap != 0 || input_->cuts.empty()) return feed(text_);
  for (const std::string_view chunk : input_->chunks()) feed(place_chunk(chunk));
}

std::optional<StrayAccess> Stage::damage() const {
  if (auto access = pattern_arena_.damage(input_->pattern)) return access;
  if (chunk_.data() != nullptr) return chunk_damage_ ? chunk_damage_ : text_arena_.damage(chunk_);
  const bool in_chunks = meaning_.streaming && !input_->cuts.empty();
  return in_chunks ? std::nullopt : text_arena_.damage(input_->text);
}

std::optional<StrayAccess> Stage::locate(const void* address) const {
  const auto access = pattern_arena_.locate(static_cast<const char*>(address));
  return access ? access : text_arena_.locate(static_cast<const char*>(address));
}

}  // namespace haycheck
