#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "haycheck/cli/commands/command.hpp"
#include "haycheck/cli/common/options.hpp"
#include "haycheck/cli/common/terminal.hpp"
#include "haycheck/cli/search/searcher.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

class SearchCommand final : public Command {
 public:
  CLI::App& declare(CLI::App& program) override {
    CLI::App& app =
        subcommand(program, "search", "Print the offset of every match in files or standard input",
                   "  haycheck search needle haystack.txt\n"
                   "  zcat big.gz | haycheck search --algo breslauer-galil --count GATTACA\n"
                   "  haycheck search --algo pmatch 'for (i = 0; i < n; i++)' src/*.c");
    app.add_option(
        "words", words_,
        "PATTERN unless --pattern-file gives it, then FILE... (default, or -: standard input)");
    app.add_option("--algo", algorithm_, "The matcher (default: vishkin)")->type_name("NAME");
    app.add_flag("--count", count_only_, "Print only the number of matches");
    app.add_option("--pattern-file", pattern_file_,
                   "Take the pattern from a file, every byte of it")
        ->type_name("FILE");
    add_number(app, "--seed", seed_, 0, UINT64_MAX,
               "Chooses the base of fingerprints (default: 0)");
    app.add_option("--keywords", keywords_file_,
                   "For pmatch: the language's keywords (default: C and C++)")
        ->type_name("FILE");
    app.add_option("--line-comment", line_comment_,
                   "For pmatch: what starts a comment (default: // and /*)")
        ->type_name("MARK");
    return app;
  }

  int run() override {
    const std::unique_ptr<Searcher> searcher = make_searcher();
    if (words_.empty()) words_.emplace_back("-");
    bool matched = false;
    bool failed = false;
    for (const std::string& file : words_) {
      try {
        matched |= search(*searcher, file) > 0;
      } catch (const Error& error) {
        // As grep does, go on to the other files, unless it is the output that failed.
        if (std::ferror(stdout) != 0) throw;
        complain(error.what());
        failed = true;
      }
    }
    if (!matched) searcher->explain_no_match();
    return failed ? cannot_run : matched ? 0 : 1;
  }

 private:
  std::unique_ptr<Searcher> make_searcher() {
    const Algorithm& algorithm = algorithm_named(algorithm_);
    std::string pattern;
    if (pattern_file_) {
      pattern = *pattern_file_ == "-" ? read_all(STDIN_FILENO, max_case_bytes, "the pattern")
                                      : read_file(*pattern_file_, max_case_bytes);
    } else if (!words_.empty()) {
      pattern = words_.front();
      words_.erase(words_.begin());
    } else {
      throw Error("search needs a PATTERN or --pattern-file");
    }
    if (algorithm.interface.parameterized) return code_searcher(algorithm, pattern, language());
    if (keywords_file_ || line_comment_)
      throw Error("--keywords and --line-comment go with --algo pmatch");
    return byte_searcher(algorithm, std::move(pattern), pattern_file_.has_value(), seed_);
  }

  [[nodiscard]] Language language() const {
    Language chosen;
    if (line_comment_) chosen.line_comment = *line_comment_;
    if (!keywords_file_) return chosen;
    std::string text = decode_text(read_file(*keywords_file_, 1U << 20U), *keywords_file_);
    std::replace_if(
        text.begin(), text.end(),
        [](char symbol) { return symbol == ',' || symbol == ';' || symbol == '"'; }, ' ');
    chosen.keywords.clear();
    for (const std::string_view line : split(text, '\n')) {
      for (const std::string_view word : words_of(line.substr(0, line.find('#'))))
        chosen.keywords.emplace(word);
    }
    return chosen;
  }

  std::uint64_t search(Searcher& searcher, const std::string& file) const {
    const Descriptor opened = file == "-" ? Descriptor() : open_to_read(file);
    const SearchInput input{file == "-" ? STDIN_FILENO : opened.get(),
                            file == "-" ? "(standard input)" : file, words_.size() > 1};
    const std::uint64_t count = searcher.search(input, count_only_);
    if (count_only_)
      print(fmt::format("{}{}\n", input.one_of_many ? printable(input.name) + ':' : "", count));
    return count;
  }

  std::vector<std::string> words_;
  std::string algorithm_ = "vishkin";
  bool count_only_ = false;
  std::uint64_t seed_ = 0;
  std::optional<std::string> pattern_file_;
  std::optional<std::string> keywords_file_;
  std::optional<std::string> line_comment_;
};

}  // namespace

std::unique_ptr<Command> search_command() { return std::make_unique<SearchCommand>(); }

}  // namespace haycheck::cli
