#include "haycheck/bench/complexity/builtin_inputs.hpp"

#include "haycheck/properties/generators/words.hpp"

namespace haycheck::bench {

Case many_parameters(std::size_t m, std::size_t n, std::size_t sigma, std::uint64_t seed) {
  Rng rng(seed);
  std::vector<Symbol> text(n);
  for (Symbol& symbol : text)
    symbol = parameter(static_cast<Symbol>(rng.below(sigma) + (1U << 20U)));
  return {bytes_of(Symbols(text).first(m)), bytes_of(text), sizeof(Symbol)};
}

Case broken_period(std::size_t m, std::size_t n) {
  Case input{words::repeated("abcd", m), words::repeated("abcd", n)};
  const std::size_t stretch = 3 * m / 5;
  for (std::size_t at = stretch; at < n; at += stretch) input.text[at] = '#';
  return input;
}

}  // namespace haycheck::bench
