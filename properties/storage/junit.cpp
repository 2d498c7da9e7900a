#include <fmt/format.h>

#include "haycheck/properties/storage/results.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

std::string xml_field(const Json& entry, const char* key) { return xml_text(entry.value(key, "")); }

std::string subject_failure(const Json& subject) {
  if (subject["verdict"] == "unjudged")
    return fmt::format(
        R"(<failure type="unjudged" message="{}"/>)",
        xml_text(subject.value("error", subject.value("unjudged", "no case was judged"))));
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

/// One line for each assumption, as in the table of verdicts.
std::string assumptions_of(const Json& subject) {
  std::string text;
  for (const Json& sentence : subject.value("assumed", Json::array()))
    text += (text.empty() ? "pass, assuming " : "\nassuming ") + sentence.get<std::string>();
  return text;
}

std::string claim_failure(const Json& claim) {
  if (claim["as_expected"] == true) return "";
  return fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", xml_field(claim, "verdict"),
                     xml_field(claim, "evidence"), xml_field(claim, "statement"));
}

/// Its strings are XML already.
struct Suite {
  void add(const Json& entry, const std::string& failure, const std::string& output = "") {
    ++tests;
    failures += failure.empty() ? 0 : 1;
    cases +=
        fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"{:.3f}\">{}{}</testcase>\n",
                    name, xml_field(entry, "name"), entry.value("seconds", 0.0), failure,
                    output.empty() ? "" : "<system-out>" + output + "</system-out>");
  }

  void skip(const std::string& test, const std::string& message) {
    ++tests;
    ++skipped;
    cases += fmt::format(
        "    <testcase classname=\"{}\" name=\"{}\"><skipped message=\"{}\"/></testcase>\n", name,
        test, message);
  }

  std::string name;
  std::string cases{};
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t skipped = 0;
};

void add_subject_cases(Suite& suite, const Json& subject, bool strict) {
  const std::string assumed = xml_text(assumptions_of(subject));
  std::string failure = subject_failure(subject);
  if (strict && !assumed.empty()) {
    failure = fmt::format(R"(<failure type="assumed" message="{}">{}</failure>)",
                          assumed.substr(0, assumed.find('\n')), assumed);
  }
  suite.add(subject, failure, assumed);
  if (const std::uint64_t too_slow = subject.value("too_slow", std::uint64_t{0}); too_slow > 0) {
    suite.skip(xml_field(subject, "name") + ": large cases",
               counted(too_slow, "large case") + " too slow to judge");
  }
}

}  // namespace

std::string junit_of(const Json& results) {
  Suite suite{"haycheck." + xml_field(results, "command")};
  for (const Json& subject : results["subjects"])
    add_subject_cases(suite, subject, results.value("strict", false));
  for (const Json& function : results.value("not_checked", Json::array())) {
    const std::string command = xml_field(function, "command");
    suite.skip(xml_field(function, "name"),
               fmt::format("not checked: {}{}{}", xml_field(function, "reason"),
                           command.empty() ? "" : "; to check it: ", command));
  }
  for (const Json& claim : results["claims"]) suite.add(claim, claim_failure(claim));
  if (!results.value("complete", true))
    suite.add({{"name", "the whole run"}},
              R"(<failure type="interrupted" message="the run was interrupted"/>)");
  if (suite.tests == suite.skipped)
    suite.add({{"name", "the whole run"}},
              R"(<failure type="unjudged" message="nothing was checked"/>)");
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="{1}" failures="{2}">
  <testsuite name="{0}" tests="{1}" failures="{2}" errors="0" skipped="{5}">
    <properties><property name="seed" value="{3}"/></properties>
{4}  </testsuite>
</testsuites>
)",
                     suite.name, suite.tests, suite.failures, results["seed"].dump(), suite.cases,
                     suite.skipped);
}

}  // namespace haycheck
