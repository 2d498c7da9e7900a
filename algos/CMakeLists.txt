find_package(hwy REQUIRED)
find_package(TBB REQUIRED)

haycheck_library(algos FOLDER algos SOURCES
  parameterized/tokenizer.cpp renaming/pair_table.cpp renaming/share_work.cpp
  sampling/filter.cpp sampling/kernel.cpp sampling/memmem.cpp)
target_link_libraries(haycheck_algos PRIVATE hwy::hwy TBB::tbb)
set_target_properties(haycheck_algos PROPERTIES UNITY_BUILD OFF)

if(HAYCHECK_SANITIZE STREQUAL "thread")
  set_source_files_properties(renaming/share_work.cpp PROPERTIES
    COMPILE_OPTIONS "-fno-sanitize=thread" COMPILE_DEFINITIONS HAYCHECK_TSAN)
endif()

if(HAYCHECK_TESTS)
  haycheck_test(algos_test LINK haycheck::algos SOURCES algos_test.cpp
    parameterized/pmatch_test.cpp parameterized/tokenizer_test.cpp periods/periods_test.cpp
    renaming/kmr_test.cpp repetition/repetition_test.cpp sampling/find_test.cpp
    sampling/vishkin_test.cpp streaming/stream_matcher_test.cpp)
  # Only scripts/test-targets builds it. This puts it before the linter.
  add_library(haycheck_every_matcher OBJECT EXCLUDE_FROM_ALL testdata/every_matcher.cpp)
  haycheck_configure(haycheck_every_matcher)
  target_link_libraries(haycheck_every_matcher PRIVATE haycheck::algos)
endif()
