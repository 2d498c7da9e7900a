set(targets
  periodicity repetition sampling renaming streaming parameterized exact findings protocol tokens)
list(JOIN targets "," target_list)


haycheck_library(fuzz FOLDER fuzz SOURCES
  engine/breeder.cpp engine/comparisons.cpp engine/encoding.cpp engine/solver.cpp engine/triage.cpp
  targets/parsers.cpp)
target_link_libraries(haycheck_fuzz PUBLIC haycheck::properties)

add_library(haycheck_fuzz_counters STATIC engine/counters.c)
set_target_properties(haycheck_fuzz_counters PROPERTIES
  POSITION_INDEPENDENT_CODE ON ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

add_library(haycheck_fuzz_entry OBJECT engine/entry_points.cpp)
haycheck_configure(haycheck_fuzz_entry)
target_link_libraries(haycheck_fuzz_entry PUBLIC haycheck::fuzz)

haycheck_library(fuzz_builtin SOURCES targets/builtin.cpp)
target_link_libraries(haycheck_fuzz_builtin PUBLIC haycheck::fuzz haycheck::claims)

if(HAYCHECK_FUZZ_ENGINE)
  separate_arguments(driver UNIX_COMMAND "${HAYCHECK_FUZZ_ENGINE}")
elseif(HAYCHECK_LIBFUZZER)
  set(driver -fsanitize=fuzzer)
else()
  haycheck_library(fuzz_replayer SOURCES engine/replay_main.cpp)
  target_link_libraries(haycheck_fuzz_replayer PRIVATE haycheck::properties)
  set(driver haycheck_fuzz_replayer)
endif()

if(HAYCHECK_TESTS)
  set(by_default ALL)
endif()
add_custom_target(fuzzers ${by_default})
foreach(target IN LISTS targets)
  add_executable(fuzz_${target} EXCLUDE_FROM_ALL targets/${target}.cpp)
  haycheck_configure(fuzz_${target})
  target_link_libraries(fuzz_${target} PRIVATE
    haycheck_fuzz_entry ${driver} haycheck::fuzz_builtin haycheck_fuzz_counters)
  add_dependencies(fuzzers fuzz_${target})
  if(HAYCHECK_TESTS)
    file(GLOB seeds CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/corpora/${target}/*")
    add_test(NAME corpus.${target} COMMAND fuzz_${target} ${seeds})
  endif()
endforeach()

if(HAYCHECK_FUZZ_ONLY)
  return()
endif()

# `haycheck fuzz` links this to libFuzzer for a foreign subject. It is not instrumented, so all
# coverage is the subject's.
add_library(haycheck_fuzz_engine SHARED engine/guide.cpp targets/foreign.cpp)
haycheck_configure(haycheck_fuzz_engine)
target_link_libraries(haycheck_fuzz_engine PRIVATE haycheck_fuzz_entry haycheck::fuzz haycheck::functions)
# Its inline functions must not be swapped with the subject's instrumented copies, or the reverse.
target_link_options(haycheck_fuzz_engine PRIVATE
  "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/engine/exports.map")
add_dependencies(haycheck_fuzz_engine haycheck_fuzz_counters)

haycheck_library(campaign SOURCES
  campaign/campaign.cpp campaign/fuzzers.cpp campaign/job.cpp campaign/merge.cpp campaign/state.cpp)
target_link_libraries(haycheck_campaign PUBLIC haycheck::fuzz haycheck::functions nlohmann_json::nlohmann_json)
haycheck_optimise_lightly(haycheck_campaign)
target_compile_definitions(haycheck_campaign PRIVATE HAYCHECK_FUZZ_TARGETS="${target_list}")

if(HAYCHECK_TESTS)
  haycheck_test(campaign_test LINK haycheck::campaign SOURCES campaign/campaign_test.cpp)
  # comparison/compare.py compiles this itself. The target puts it before the linter.
  add_library(haycheck_plain_harness OBJECT EXCLUDE_FROM_ALL comparison/plain_harness.cpp)
  target_link_libraries(haycheck_plain_harness PRIVATE haycheck::properties)
endif()
