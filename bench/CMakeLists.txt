find_package(benchmark REQUIRED GLOBAL)
find_file(HAYCHECK_CHART_JS NAMES chart.min.js REQUIRED
  PATHS /usr/share/javascript/chart.js DOC "Chart.js 3, which goes inside each HTML report")

# Defines `name` as a string_view of the file's contents.
function(embed_file name file)
  file(READ "${file}" hex HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
  file(CONFIGURE OUTPUT "${name}_embedded.cpp" @ONLY CONTENT [[
#include <string_view>
namespace haycheck::bench {
extern const std::string_view @name@;
const std::string_view @name@ = "@escaped@";
}
]])
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/${name}_embedded.cpp" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_sources(haycheck_bench PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/${name}_embedded.cpp")
endfunction()

haycheck_library(bench FOLDER bench SOURCES
  complexity/builtin_inputs.cpp
  complexity/builtin_profile.cpp complexity/fit.cpp complexity/foreign_profile.cpp
  complexity/call_clock.cpp complexity/climb.cpp complexity/climb_shapes.cpp
  complexity/exponential_judge.cpp complexity/growth_judge.cpp complexity/line.cpp
  complexity/text_judge.cpp complexity/verdict.cpp complexity/worst_input.cpp
  complexity/other_meanings.cpp complexity/shape.cpp complexity/subject_timer.cpp complexity/benchmark_seconds.cpp
  report/baseline.cpp report/charts.cpp report/data_files.cpp report/growth_program.cpp
  report/html.cpp report/report.cpp)
embed_file(chart_library "${HAYCHECK_CHART_JS}")
embed_file(page_style "${CMAKE_CURRENT_SOURCE_DIR}/report/page.css")
target_link_libraries(haycheck_bench
  PUBLIC haycheck::claims nlohmann_json::nlohmann_json PRIVATE benchmark::benchmark)
target_compile_definitions(haycheck_bench PRIVATE
  HAYCHECK_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}, ${CMAKE_BUILD_TYPE}")

if(HAYCHECK_TESTS)
  haycheck_test(bench_test LINK haycheck::bench SOURCES
    complexity/builtin_profile_test.cpp complexity/fit_test.cpp complexity/foreign_profile_test.cpp)
  add_subdirectory(mutation)
  add_subdirectory(suites)
  add_subdirectory(verdicts)
endif()
