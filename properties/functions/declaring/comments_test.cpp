#include "haycheck/properties/functions/declaring/comments.hpp"

#include <gtest/gtest.h>

#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

std::vector<std::string> directives_on(const CommentedSource& source, std::size_t line) {
  std::vector<std::string> flags;
  for (const CommentedSource::Directive& directive : source.directives()) {
    if (source.is_on(directive, line)) flags.push_back(directive.flags);
  }
  return flags;
}

TEST(Comments, AreThoseDirectlyAbove) {
  const CommentedSource source(
      "// licence\n\n/** One.\n * Two. */\n/// Three. haycheck: --ascii\n#[inline]\nfn f() {}\n"
      "int x; /* of x */\nfn g() {}",
      false);
  EXPECT_EQ(words_of(source.comment_above(7)), words_of("One. Two. Three."));
  EXPECT_TRUE(words_of(source.comment_above(9)).empty());
  EXPECT_TRUE(words_of(source.comment_above(1)).empty());
}

TEST(Comments, ADirectiveIsOnOneFunction) {
  const CommentedSource source(
      "# haycheck: --a\n\n@cache\ndef f(\n    text,\n):  # haycheck: --b\n"
      "    '''haycheck: --c'''\n    print('haycheck: --no')\n    # haycheck: --d\n"
      "def g():\n    pass\n# haycheck: found a bug here\n# haycheck: --stray\nx = 1\n",
      true);
  EXPECT_EQ(directives_on(source, 3), (std::vector<std::string>{"--a", "--b", "--c", "--d"}));
  EXPECT_TRUE(directives_on(source, 10).empty());
  EXPECT_EQ(source.directives().size(), 5U);
}

TEST(Comments, ADirectiveInABlockEndsWithIt) {
  const CommentedSource source(
      "/* Counts.\n   haycheck: --finds count */\nint f()\n{\n}\n"
      "int g() {} // haycheck: --ascii\nint h() {}",
      false);
  EXPECT_EQ(directives_on(source, 3), std::vector<std::string>{"--finds count"});
  EXPECT_EQ(directives_on(source, 6), std::vector<std::string>{"--ascii"});
  EXPECT_TRUE(directives_on(source, 7).empty());
}

}  // namespace
}  // namespace haycheck::functions
