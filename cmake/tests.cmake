enable_testing()
find_package(GTest REQUIRED)

# One executable for a folder's tests, and one CTest test for each suite in them. Suites are read
# from the sources, so that nothing has to run at build time.
function(haycheck_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_executable(${name} ${arg_SOURCES})
  haycheck_configure(${name})
  target_link_libraries(${name} PRIVATE ${arg_LINK} GTest::gtest_main)
  target_compile_definitions(${name} PRIVATE HAYCHECK_INSTRUMENTED=$<CONFIG:Instrumented>)
  # The code under test is compiled elsewhere, but for the matchers, which are templates.
  if(NOT name STREQUAL "algos_test")
    target_compile_options(${name} PRIVATE -O0)
  endif()
  set(suites)
  foreach(source IN LISTS arg_SOURCES)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${source}")
    file(STRINGS "${source}" lines REGEX "^(TEST|TEST_P|TYPED_TEST|RC_GTEST_PROP)\\(")
    list(TRANSFORM lines REPLACE "^[A-Z_]+\\(([A-Za-z0-9]+),.*" "\\1")
    list(APPEND suites ${lines})
  endforeach()
  list(REMOVE_DUPLICATES suites)
  foreach(suite IN LISTS suites)
    add_test(NAME ${name}.${suite} COMMAND ${name} "--gtest_filter=${suite}.*:${suite}/*:*/${suite}.*")
    set_tests_properties(${name}.${suite} PROPERTIES FAIL_REGULAR_EXPRESSION "Running 0 tests"
      ENVIRONMENT_MODIFICATION RC_PARAMS=set:seed=1)
  endforeach()
endfunction()

# `scripts/test --quick` leaves these out.
function(haycheck_slow_tests)
  set_tests_properties(${ARGN} PROPERTIES LABELS slow)
endfunction()

# One CTest test for each class of a Python file that runs the program as a user does.
function(haycheck_python_test file)
  find_package(Python3 REQUIRED)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  file(STRINGS "${file}" classes REGEX "^class [A-Za-z]+\\(")
  list(TRANSFORM classes REPLACE "^class ([A-Za-z]+).*" "\\1")
  # A name that ends in Test is a base class.
  list(FILTER classes EXCLUDE REGEX "Test$")
  get_filename_component(name "${file}" NAME_WE)
  foreach(class IN LISTS classes)
    add_test(NAME ${name}.${class} COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/${file}" ${class})
    set_tests_properties(${name}.${class} PROPERTIES ENVIRONMENT
      "PYTHONPATH=${PROJECT_SOURCE_DIR}/cli;HAYCHECK_BUILD=${PROJECT_BINARY_DIR};HAYCHECK_FUZZERS=${HAYCHECK_PREBUILT_FUZZERS}")
  endforeach()
endfunction()
