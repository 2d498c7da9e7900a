find_package(CLI11 REQUIRED)

add_executable(haycheck main.cpp
  commands/check.cpp commands/claims.cpp commands/fuzz.cpp commands/list.cpp commands/merge.cpp
  commands/replay.cpp commands/report.cpp commands/search.cpp commands/selftest.cpp
  common/announce.cpp common/line_report.cpp common/options.cpp common/resources.cpp common/subject_names.cpp
  common/subject_commands.cpp common/subject_options.cpp common/summary.cpp
  common/terminal.cpp search/bytes.cpp search/code.cpp
  subjects/contract_options.cpp subjects/conventional.cpp subjects/directive.cpp
  subjects/functions.cpp subjects/read_subject.cpp subjects/selection.cpp subjects/spelling.cpp
  subjects/build_order.cpp subjects/on_targets.cpp subjects/unjudged.cpp subjects/watched.cpp)
add_executable(haycheck::haycheck ALIAS haycheck)
haycheck_configure(haycheck)
haycheck_expose(haycheck cli)
haycheck_optimise_lightly(haycheck)
# It handles every match of `search`.
set_source_files_properties(search/bytes.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
set_target_properties(haycheck PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(haycheck PRIVATE haycheck::campaign haycheck::bench CLI11::CLI11)
# Instrumented copies of users' code call it.
target_link_options(haycheck PRIVATE "LINKER:--export-dynamic-symbol=__sanitizer_cov_trace_pc")
add_dependencies(haycheck haycheck_fuzz_engine haycheck_adapter_c)

file(RELATIVE_PATH private_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/haycheck")
file(RELATIVE_PATH sources "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/haycheck/source")
file(RELATIVE_PATH headers "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
target_compile_definitions(haycheck PRIVATE
  HAYCHECK_VERSION="${PROJECT_VERSION}" HAYCHECK_INCLUDE_FROM_BIN="${headers}"
  HAYCHECK_PRIVATE_LIB_FROM_BIN="${private_lib}" HAYCHECK_SOURCES_FROM_BIN="${sources}")
file(WRITE "${PROJECT_BINARY_DIR}/source-folder.txt" "${PROJECT_SOURCE_DIR}")

if(HAYCHECK_TESTS)
  foreach(command IN ITEMS assumptions check fuzz inputs meanings replay report report_growth search selftest
      verdicts)
    haycheck_python_test(commands/${command}_test.py)
  endforeach()
  haycheck_python_test(common/line_report_test.py)
  haycheck_python_test(subjects/declarations_test.py)
  haycheck_python_test(subjects/functions_test.py)
  haycheck_python_test(subjects/streams_test.py)
  haycheck_python_test(subjects/targets_test.py)
  haycheck_slow_tests(fuzz_test.Foreign fuzz_test.Targets report_test.BuiltIns report_test.Foreign
    report_growth_test.Growth report_growth_test.Traps
    report_test.Verdicts search_test.Bytes search_test.RealTexts selftest_test.Catalogue
    selftest_test.Claims verdicts_test.Sanitized declarations_test.Slips
    declarations_test.Passes declarations_test.Printing streams_test.Commands streams_test.Faults
    streams_test.Readings targets_test.Rows targets_test.Memory targets_test.Libraries
    targets_test.Refusals line_report_test.Guidance)
  # The longest test starts first.
  set_tests_properties(selftest_test.Catalogue PROPERTIES COST 100)
endif()
