#include <fmt/format.h>

#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/cli/search/searcher.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/files.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

constexpr std::size_t max_source_bytes = std::size_t{64} << 20U;

class CodeSearcher final : public Searcher {
 public:
  CodeSearcher(const Algorithm& algorithm, const std::string& fragment, Language language)
      : tokenizer_(std::move(language)),
        pattern_(bytes_of(tokenizer_(decode_text(fragment, "the pattern")).symbols)),
        matcher_(algorithm.compile(pattern_, 0)) {
    if (pattern_.empty())
      throw Error("the pattern has no tokens: it is empty, or only white space and comments");
  }

  std::uint64_t search(const SearchInput& input, bool count_only) override {
    // A copy for each file keeps its identifiers' ids small, and memory bounded over many files.
    const Tokens tokens = Tokenizer(tokenizer_)(
        decode_text(read_all(input.fd, max_source_bytes, input.name), input.name));
    const std::string name = printable(input.name);
    std::uint64_t count = 0;
    std::string lines;
    matcher_->feed({reinterpret_cast<const char*>(tokens.symbols.data()),
                    tokens.symbols.size() * sizeof(Symbol)},
                   [&](Offset offset) {
                     ++count;
                     if (!count_only)
                       lines += fmt::format("{}:{}:{}\n", name, tokens.positions[offset].line,
                                            tokens.positions[offset].column);
                     if (lines.size() >= 1U << 16U) print(std::exchange(lines, {}));
                   });
    print(lines);
    return count;
  }

 private:
  Tokenizer tokenizer_;
  std::string pattern_;
  std::unique_ptr<Compiled> matcher_;
};

}  // namespace

std::unique_ptr<Searcher> code_searcher(const Algorithm& algorithm, const std::string& fragment,
                                        Language language) {
  return std::make_unique<CodeSearcher>(algorithm, fragment, std::move(language));
}

}  // namespace haycheck::cli
