#include <fmt/format.h>

#include "haycheck/properties/storage/results.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

std::string xml_field(const Json& entry, const char* key) { return xml_text(entry.value(key, "")); }

std::string subject_failure(const Json& subject) {
  if (subject["verdict"] == "unjudged")
    return fmt::format(R"(<failure type="unjudged" message="{}"/>)",
                       xml_text(subject.value("error", "no case was judged")));
  if (subject["findings"].empty()) return "";
  std::string body;
  for (const Json& finding : subject["findings"]) {
    body += fmt::format("{} {}\n{}", xml_field(finding, "kind"), xml_field(finding, "file"),
                        xml_field(finding, "description"));
  }
  const Json& first = subject["findings"][0];
  return fmt::format(R"(<failure type="{0}" message="{0}: {1}">{2}</failure>)",
                     xml_field(first, "kind"), xml_field(first, "detail"), body);
}

std::string claim_failure(const Json& claim) {
  if (claim["as_expected"] == true) return "";
  return fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", xml_field(claim, "verdict"),
                     xml_field(claim, "evidence"), xml_field(claim, "statement"));
}

}  // namespace

std::string junit_of(const Json& results) {
  const std::string suite = "haycheck." + xml_field(results, "command");
  std::string cases;
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t skipped = 0;
  const auto add = [&](const Json& entry, const std::string& failure) {
    ++tests;
    failures += failure.empty() ? 0 : 1;
    cases +=
        fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"{:.3f}\">{}</testcase>\n",
                    suite, xml_field(entry, "name"), entry.value("seconds", 0.0), failure);
  };
  for (const Json& subject : results["subjects"]) {
    add(subject, subject_failure(subject));
    const std::uint64_t too_slow = subject.value("too_slow", std::uint64_t{0});
    if (too_slow == 0) continue;
    ++skipped;
    cases += fmt::format(
        R"(    <testcase classname="{}" name="{}: large cases"><skipped message="{} too slow to judge"/></testcase>)"
        "\n",
        suite, xml_field(subject, "name"), counted(too_slow, "large case"));
  }
  for (const Json& claim : results["claims"]) add(claim, claim_failure(claim));
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="{1}" failures="{2}">
  <testsuite name="{0}" tests="{1}" failures="{2}" errors="0" skipped="{5}">
    <properties><property name="seed" value="{3}"/></properties>
{4}  </testsuite>
</testsuites>
)",
                     suite, tests + skipped, failures, results["seed"].dump(), cases, skipped);
}

}  // namespace haycheck
