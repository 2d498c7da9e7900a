find_package(fmt REQUIRED GLOBAL)
find_package(nlohmann_json REQUIRED GLOBAL)
find_package(Threads REQUIRED GLOBAL)

find_package(ICU REQUIRED COMPONENTS uc)

# Runs now rather than at build time, so that it is free of the sanitizers and the linter finds the
# table.
set(folding_source "${CMAKE_CURRENT_SOURCE_DIR}/cases/print_folding_table.cpp")
set(folding_table "${CMAKE_CURRENT_BINARY_DIR}/generated/folding_table.inc")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${folding_source}")
if("${folding_source}" IS_NEWER_THAN "${folding_table}")
  block()
    set(CMAKE_CXX_FLAGS "")
    try_run(status compiled SOURCES "${folding_source}" NO_CACHE CXX_STANDARD 20 LINK_LIBRARIES ICU::uc
      COMPILE_OUTPUT_VARIABLE log RUN_OUTPUT_STDOUT_VARIABLE table)
    if(NOT compiled OR NOT status EQUAL 0)
      message(FATAL_ERROR "cannot read the case foldings from ICU: ${log}")
    endif()
    file(WRITE "${folding_table}" "${table}")
  endblock()
endif()

haycheck_library(properties FOLDER properties SOURCES
  cases/byte_set.cpp cases/case.cpp cases/characters.cpp cases/contract.cpp cases/folding.cpp
  cases/meaning.cpp cases/oracle.cpp cases/repertoire.cpp
  generators/bounds.cpp generators/enumeration.cpp generators/families.cpp generators/fitting.cpp
  generators/handling.cpp generators/turns.cpp
  generators/letters.cpp generators/listing.cpp generators/mutate.cpp generators/parameterized.cpp
  generators/backtracking.cpp
  generators/pattern_kinds.cpp generators/punctuation.cpp generators/recipe.cpp
  generators/schedule.cpp generators/seams.cpp generators/spelling.cpp generators/texts.cpp generators/words.cpp
  judge/apply_edit.cpp judge/corners.cpp judge/describe.cpp judge/edits.cpp judge/judge.cpp
  judge/members.cpp judge/memory_words.cpp
  judge/notation.cpp judge/relations.cpp judge/reproducer.cpp judge/shrink.cpp
  isolation/last_words.cpp isolation/messages.cpp isolation/serve.cpp isolation/symbolize.cpp
  isolation/time_share.cpp isolation/watchdog.cpp isolation/worker.cpp
  memory/arena.cpp memory/stage.cpp
  runner/check.cpp runner/constant_reference.cpp runner/follow_up.cpp runner/investigator.cpp
  runner/pool.cpp runner/rereadings.cpp runner/scan.cpp runner/search_below.cpp
  runner/short_search.cpp runner/thinness.cpp runner/trap_search.cpp
  storage/case_json.cpp storage/finding_file.cpp storage/json_file.cpp storage/junit.cpp
  storage/results.cpp
  subjects/abi.cpp subjects/algorithm.cpp subjects/command.cpp subjects/conversation.cpp
  subjects/loader.cpp subjects/pipe_protocol.cpp subjects/plugin_calls.cpp subjects/source.cpp
  subjects/subject.cpp
  support/decode.cpp support/files.cpp support/process.cpp support/text.cpp support/usage.cpp
  subjects/registry.cpp)
target_include_directories(haycheck_properties PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
target_link_libraries(haycheck_properties
  PUBLIC haycheck::algos fmt::fmt
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> ${CMAKE_DL_LIBS})

# Users' functions and their Readings go into the program and the fuzz engine.
set(function_sources
  answers/capacity answers/decoder answers/decoding answers/extras answers/numbers answers/raw_answer
  answers/gathering answers/printed building/cache building/languages building/source_limits building/toolbox
  calling/arguments calling/calling calling/encodings calling/held
  calling/native_caller calling/piped_caller
  calling/script calling/standard_output
  choosing/candidates choosing/casting choosing/choice choosing/decodings choosing/fit
  choosing/folds choosing/interview choosing/plain_calls choosing/senses choosing/shapes choosing/side_values
  declaring/comments declaring/declaration declaring/names declaring/purpose declaring/traits
  declaring/mentions declaring/object_words declaring/objects declaring/vocabulary
  emulating/agent_link emulating/stand_ins emulating/targets
  assumptions expression function_subject handling manifest reading reading_text refusals rows
  turn_taking watching/code_map watching/lines watching/readout watching/survey watching/suspect)
list(TRANSFORM function_sources REPLACE ".+" "functions/\\0.cpp")
haycheck_library(functions SOURCES ${function_sources})
target_link_libraries(haycheck_functions PUBLIC haycheck::properties)
haycheck_expose(haycheck_functions adapters)

set(faulty_matchers
  faults/bijection.cpp faults/c_library.cpp faults/exports.cpp faults/filters.cpp
  faults/meanings.cpp faults/pattern_sets.cpp faults/processes.cpp faults/running_time.cpp
  faults/scanning.cpp faults/skipping.cpp faults/splitting.cpp faults/textbook.cpp faults/two_way.cpp)

# Claims and faults go into the program and the tests, and are not installed as libraries.
haycheck_library(claims SOURCES ${faulty_matchers} faults/catalogue.cpp claims/sabotage.cpp
  claims/claim.cpp claims/collisions.cpp claims/decide_all.cpp claims/depth.cpp
  claims/false_positives.cpp claims/heap_meter.cpp claims/parameterized.cpp
  claims/periods.cpp claims/renaming.cpp claims/repetition.cpp claims/rho_star.cpp
  claims/sampling.cpp claims/specimens.cpp claims/streams.cpp)
target_link_libraries(haycheck_claims PUBLIC haycheck::properties PRIVATE Threads::Threads)
include(claims/mutants.cmake)
# Inlined beside its callers, the replaced operator new would look mismatched with free().
set_source_files_properties(claims/heap_meter.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The same faults as a shared library, to be checked through --lib.
add_library(haycheck_faults MODULE EXCLUDE_FROM_ALL ${faulty_matchers})
haycheck_configure(haycheck_faults)
target_link_libraries(haycheck_faults PRIVATE haycheck_properties)
target_link_options(haycheck_faults PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections LINKER:--as-needed)

if(HAYCHECK_TESTS)
  find_package(rapidcheck REQUIRED GLOBAL)
  haycheck_test(properties_test LINK haycheck::claims rapidcheck SOURCES
    cases/meaning_test.cpp claims/claim_property_test.cpp claims/claim_test.cpp
    claims/oracle_property_test.cpp claims/stream_state_test.cpp
    generators/gen_test.cpp generators/listing_test.cpp generators/schedule_test.cpp
    generators/turns_test.cpp
    judge/judge_test.cpp runner/check_test.cpp runner/follow_up_test.cpp
    runner/investigator_test.cpp runner/thinness_test.cpp runner/threads_test.cpp
    storage/finding_file_test.cpp subjects/pipe_protocol_test.cpp
    subjects/registry_test.cpp support/text_test.cpp isolation/registers_test.cpp)
  haycheck_test(reading_test LINK haycheck::functions SOURCES
    functions/answers/decoding_test.cpp functions/calling/script_test.cpp
    functions/choosing/candidates_test.cpp
    functions/choosing/choice_test.cpp functions/declaring/comments_test.cpp
    functions/declaring/declaration_test.cpp functions/declaring/objects_test.cpp
    functions/watching/code_map_test.cpp)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(properties_test PRIVATE -fopenmp)
    target_link_options(properties_test PRIVATE -fopenmp)
  endif()
  add_test(NAME properties_test.RcParams COMMAND properties_test --gtest_filter=*Property.*/kmp_*)
  set_tests_properties(properties_test.RcParams PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=7"
    PASS_REGULAR_EXPRESSION "passed 7 tests" FAIL_REGULAR_EXPRESSION "passed 100 tests;FAILED")
  haycheck_slow_tests(properties_test.Isolation)
  # It provokes hundreds of sanitizer reports, and symbolizing them is slow.
  set_tests_properties(properties_test.Memory PROPERTIES ENVIRONMENT ASAN_OPTIONS=symbolize=0)
endif()
