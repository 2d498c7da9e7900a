#include "haycheck/properties/storage/finding_file.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>

#include "haycheck/properties/storage/results.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck {
namespace {

TEST(FindingFiles, KeepEveryField) {
  const Case input{"ab",
                   std::string("\0\xff"
                               "ab",
                               4),
                   1,
                   {Placement::Guard::after, 0},
                   {Placement::Guard::before, 7},
                   true,
                   {0, 2, 2},
                   std::uint64_t{1} << 32U,
                   'x'};
  const Finding saved{
      "my \"matcher\"", {Kind::missed_match, "expected 2", 2}, input, {{"abcd", "", 4}}, "seams",
      UINT64_MAX};
  const ScratchFolder folder;
  EXPECT_EQ(save_finding(saved, folder.path()), save_finding(saved, folder.path()));
  const Finding loaded = load_findings(folder.path()).at(0);
  EXPECT_EQ(loaded.input, saved.input);
  EXPECT_EQ(loaded.earlier, saved.earlier);
  EXPECT_EQ(format_finding(loaded), format_finding(saved));
}

TEST(FindingFiles, AreNeverLeftHalfWritten) {
  const ScratchFolder folder;
  rlimit limit{};
  ::getrlimit(RLIMIT_FSIZE, &limit);
  const rlimit room_for_half{50, limit.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  ::setrlimit(RLIMIT_FSIZE, &room_for_half);
  EXPECT_THROW(save_finding({}, folder.path()), Error);
  ::setrlimit(RLIMIT_FSIZE, &limit);
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST(FindingFiles, RefuseDamageWithTheFilesName) {
  const std::string start =
      R"({"format": 1, "kind": "crash", "pattern_hex": "61", "text_hex": "61")";
  EXPECT_EQ(parse_finding(start + "}", "f.json").input, (Case{"a", "a"}));
  for (const std::string& damaged :
       {std::string(), start, std::string("[]"), std::string(100'000, '['),
        start + R"(, "format": 2})", start + R"(, "kind": "odd"})", start + R"(, "text_hex": "6"})",
        start + R"(, "text_hex": 61})", start + R"(, "cuts": [2]})", start + R"(, "cuts": [-1]})",
        start + R"(, "symbol_bytes": 0})", start + R"(, "gap": 5, "gap_byte": 97})",
        start + R"(, "text_at": {"guard": "after", "slack": 99999999}})",
        start + R"(, "earlier": [1]})"}) {
    try {
      parse_finding(damaged, "f.json");
      ADD_FAILURE() << "accepted " << damaged;
    } catch (const Error& error) {
      EXPECT_TRUE(std::string_view(error.what()).starts_with("f.json ")) << error.what();
    }
  }
}

TEST(Results, AFunctionThatWasNotCheckedIsSkippedAndNoSubjectIsNotGreen) {
  Json results = results_document("check", 1);
  results["not_checked"].push_back({{"name", "a.py:f"},
                                    {"reason", "it <changes> things"},
                                    {"command", "haycheck check a.py:f"}});
  const std::string xml = junit_of(results);
  for (
      const char* part :
      {R"(name="a.py:f"><skipped message="not checked: it &#60;changes&#62; things; to check it: haycheck check a.py:f")",
       R"(failures="1" errors="0" skipped="1")"})
    EXPECT_NE(xml.find(part), std::string::npos) << xml;
}

}  // namespace
}  // namespace haycheck
