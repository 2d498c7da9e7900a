#include "haycheck/bench/complexity/climb_shapes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/generators/backtracking.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::bench {
namespace {

constexpr std::size_t widest_spacing = 1024;

std::string describe_unit(const Shape& shape) {
  if (shape.word != nullptr) return fmt::format("a word over '{}'", escape_bytes(shape.unit));
  if (!shape.is_stretched()) return fmt::format("repeats of '{}'", escape_bytes(shape.unit));
  const std::size_t half = (shape.unit.size() + 1) / 2;
  const std::size_t filled = shape.spacing - shape.unit.size();
  const std::string middle = shape.filler.size() == 1
                                 ? fmt::format("{}^{}", escape_bytes(shape.filler), filled)
                                 : fmt::format("<{} assorted bytes>", filled);
  return fmt::format("repeats of '{} {}{}{}'", escape_bytes(shape.unit.substr(0, half)), middle,
                     half < shape.unit.size() ? " " : "", escape_bytes(shape.unit.substr(half)));
}

std::string describe_marks(const Shape& shape) {
  std::string text;
  if (!shape.opening.empty()) text += fmt::format(", after '{}'", escape_bytes(shape.opening));
  if (!shape.closing.empty()) text += fmt::format(", before '{}'", escape_bytes(shape.closing));
  if (shape.interleaved) text += fmt::format(", every other letter a '{}'", *shape.interleaved);
  return text;
}

std::string describe(const Shape& shape) {
  const auto spot = [&](const char* where, std::optional<Spot> at) {
    return at ? fmt::format(", {} at {}m/16{:+}", where, at->sixteenths, at->nudge) : "";
  };
  return fmt::format(
      "{} and '{}'{}{}{}{}", describe_unit(shape), escape_bytes({&shape.flaw, 1}),
      spot(shape.transposes ? "pattern transposed" : "pattern flawed", shape.pattern_flaw),
      spot("copies flawed", shape.text_flaw), shape.mirrored ? ", mirrored" : "",
      describe_marks(shape));
}

/// `wanted` if the contract allows it. Otherwise as many of the allowed bytes, of which only the
/// last is the first allowed one, so that a filler stays apart from its unit in any alphabet.
std::string spelled(std::string wanted, const ByteSet& allowed) {
  if (std::all_of(wanted.begin(), wanted.end(), [&](char byte) { return allowed.contains(byte); }))
    return wanted;
  for (std::size_t i = 0; i + 1 < wanted.size(); ++i)
    wanted[i] = allowed.nth(1 + i % std::max<std::size_t>(allowed.size() - 1, 1));
  wanted.back() = allowed.nth(0);
  return wanted;
}

/// Shapes on which a filter passes once in each unit, and the comparison then fails late.
std::vector<Shape> false_start_shapes(const ByteSet& allowed) {
  const auto marked = [&](const char* unit_and_filler) {
    const std::string letters = spelled(unit_and_filler, allowed);
    return Shape{.unit = letters.substr(0, letters.size() - 1),
                 .flaw = letters.back(),
                 .filler = {letters.back()}};
  };
  // A filter on the first bytes is made to compare the whole pattern.
  Shape flawed_at_end = marked("abcdx");
  flawed_at_end.pattern_flaw = Spot{16, 0};
  // A pattern with no flaw gives a filter nothing to aim at. Its rare bytes are at the unit's ends.
  Shape rare_ends = marked(
      "QZ\x01\xfe"
      "e");
  rare_ends.text_flaw = Spot{16, 0};
  // Whichever bytes a filter picks, they are seldom in the text.
  Shape assorted = marked("abcdx");
  assorted.pattern_flaw = Spot{11, 0};
  for (std::size_t i = 0; i < allowed.size(); ++i) {
    const char byte = allowed.nth(i);
    if (byte != assorted.flaw && assorted.unit.find(byte) == std::string::npos)
      assorted.filler += byte;
  }
  return {flawed_at_end, rare_ends, assorted};
}

/// Patterns that a wildcard lets start anywhere, and patterns full of wildcards. They nearly fit.
std::vector<Shape> marked_shapes(const Contract& contract) {
  constexpr std::size_t most_marks = 3;
  const std::string marks = marks_by_likelihood(contract).substr(0, most_marks);
  std::vector<std::string> runs;
  for (const char mark : marks) runs.emplace_back(1, mark);
  if (marks.starts_with('*') && contract.metacharacters.find('.') != std::string::npos)
    runs.emplace_back(".*");
  std::vector<Shape> shapes;
  for (const std::string& run : runs) {
    const Shape late{.name = "a^(m-1) b in a*", .pattern_flaw = Spot{16, 0}, .opening = run};
    const Shape inner{
        .name = "a^i b a^j in a*", .pattern_flaw = Spot{11, 0}, .opening = run, .closing = run};
    shapes.insert(shapes.end(), {late, inner});
    for (const char mark : run == runs[0] ? marks : "") {
      shapes.push_back(inner);
      shapes.back().interleaved = mark;
    }
  }
  for (Shape& shape : shapes) shape.name += describe_marks(shape);
  return shapes;
}

void move_spot(std::optional<Spot>& spot, Rng& rng) {
  if (spot && rng.one_in(4)) {
    spot.reset();
  } else if (spot && rng.one_in(2)) {
    spot->nudge += static_cast<std::ptrdiff_t>(rng.below(9)) - 4;
  } else {
    spot = Spot{rng.between(0, 16), static_cast<std::ptrdiff_t>(rng.below(5)) - 2};
  }
}

/// Mostly closer, since cost rises with the density of false starts until the subject falls back.
std::size_t respaced(const Shape& shape, Rng& rng) {
  if (!shape.is_stretched() || rng.one_in(4)) return rng.skewed(1, widest_spacing);
  return shape.spacing - rng.skewed(1, shape.spacing / 2);
}

}  // namespace

std::vector<Shape> climb_shapes(const Contract& contract, std::span<const std::string> samples) {
  const bool backward = contract.interface.reports == Reports::last;
  std::vector<Shape> shapes = standard_shapes(samples);
  for (Shape& shape : shapes) {
    // The user's own text is timed as it is.
    shape.mirrored = backward && shape.samples.empty();
    if (shape.mirrored) shape.name += ", mirrored";
  }
  const std::vector<Shape> marked = marked_shapes(contract);
  shapes.insert(shapes.begin(), marked.begin(), marked.end());
  const std::vector<Shape> kinds = false_start_shapes(ByteSet(contract.allowed_bytes()));
  // One of these is within half of any threshold. Each divides m, so the pattern ends with a unit.
  for (std::size_t spacing = 8; spacing <= widest_spacing; spacing *= 2) {
    for (Shape shape : kinds) {
      shape.spacing = spacing;
      shape.mirrored = backward;
      shape.name = describe(shape);
      shapes.push_back(shape);
    }
  }
  return shapes;
}

std::vector<Shape> text_shapes(const Contract& contract) {
  std::vector<Shape> shapes{{.name = "a^(m-1) b in a*", .pattern_flaw = Spot{16, 0}},
                            {.name = "b a^(m-1) in a*", .pattern_flaw = Spot{0, 0}},
                            {.name = "a^m in (a^(m-1) b)*", .text_flaw = Spot{16, 0}}};
  const std::vector<Shape> marked = marked_shapes(contract);
  if (!marked.empty()) shapes.insert(shapes.begin(), marked.begin(), marked.begin() + 2);
  if (contract.interface.streaming)
    shapes.push_back(
        {.name = "a^(m-1) b in a*, in chunks of 16", .pattern_flaw = Spot{16, 0}, .chunk = 16});
  shapes.push_back({.name = "a^m in a*", .matches_everywhere = true});
  return shapes;
}

bool is_dense(const Shape& shape) {
  return shape.word == nullptr && shape.samples.empty() && !shape.is_stretched();
}

bool is_followed(const Shape& shape) {
  // A spacing stays below every threshold that a closer one does, so a few stand for all.
  return shape.spacing == 32 || shape.spacing == 128 || shape.spacing >= widest_spacing / 2;
}

Shape neighbour(Shape shape, const ByteSet& allowed, Rng& rng) {
  // Filters that guess which bytes are rare can be misled by the choice of letters alone.
  const auto some_byte = [&] {
    return allowed.or_random(rng.pick(std::string_view("aabz eQ\x01\xff")), rng);
  };
  shape.samples = {};
  shape.is_variation = true;
  switch (rng.below(10)) {
    case 0:
    case 1:
      move_spot(shape.pattern_flaw, rng);
      break;
    case 2:
      move_spot(shape.text_flaw, rng);
      break;
    case 3:
      shape.flaw = rng.one_in(2) ? some_byte() : allowed.near(shape.unit[0], rng);
      break;
    case 4: {
      const char old_letter = rng.pick(shape.unit);
      std::replace(shape.unit.begin(), shape.unit.end(), old_letter, some_byte());
      break;
    }
    case 5:
    case 6:
      shape.word = nullptr;
      shape.spacing = respaced(shape, rng);
      break;
    case 7:
      if (shape.is_stretched() && rng.one_in(2)) {
        shape.filler = {some_byte()};
      } else {
        shape.mirrored = !shape.mirrored;
      }
      break;
    default:
      shape.word = nullptr;
      shape.unit.resize(rng.skewed(1, std::min<std::size_t>(16, 2 * shape.unit.size() + 1)),
                        shape.unit[0]);
      const char letter = rng.one_in(2) ? shape.flaw : some_byte();
      shape.unit[rng.below(shape.unit.size())] = letter;
  }
  if (!shape.pattern_flaw && !shape.text_flaw)
    move_spot(rng.one_in(2) ? shape.pattern_flaw : shape.text_flaw, rng);
  shape.name = describe(shape);
  return shape;
}

}  // namespace haycheck::bench
