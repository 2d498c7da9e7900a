// How `haycheck fuzz` talks to the fuzzers that it starts. All are optional for a built-in target.
#pragma once

namespace haycheck::fuzz {

/// A file of 8 bytes in which the fuzzer counts the inputs that it judged.
inline constexpr const char* counter_variable = "HAYCHECK_FUZZ_COUNTER";
/// The folder that libFuzzer writes failing inputs to.
inline constexpr const char* artifacts_variable = "HAYCHECK_FUZZ_ARTIFACTS";
/// In place of fuzzing, turn the failing inputs into findings in this folder.
inline constexpr const char* triage_variable = "HAYCHECK_FUZZ_TRIAGE";
/// For triage: the seconds and the bytes that one call may take, and the seconds for shrinking.
inline constexpr const char* limits_variable = "HAYCHECK_FUZZ_LIMITS";
/// The foreign subject, as `ForeignSpec::serialize` gives it.
inline constexpr const char* subject_variable = "HAYCHECK_FUZZ_SUBJECT";

}  // namespace haycheck::fuzz
