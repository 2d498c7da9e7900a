// Where the climb to a subject's worst input starts, and how it moves.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "haycheck/bench/complexity/shape.hpp"

namespace haycheck::bench {

/// Any with metacharacters, the standard shapes, then stretched ones whose false starts are ever
/// rarer. All are mirrored for a subject that finds the last match.
std::vector<Shape> climb_shapes(const Contract& contract, std::span<const std::string> samples);
/// Those that are followed to long texts: some with no match, and last one with many.
std::vector<Shape> text_shapes(const Contract& contract);
/// Whether the pattern nearly fits at most offsets.
bool is_dense(const Shape& shape);
/// Whether a shape of `climb_shapes` is followed to long patterns even if it never leads the climb.
bool is_followed(const Shape& shape);
/// A shape one step away, for hill climbing.
Shape neighbour(Shape shape, const ByteSet& allowed, Rng& rng);

}  // namespace haycheck::bench
