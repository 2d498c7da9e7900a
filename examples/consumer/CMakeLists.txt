# A project of its own that uses haycheck, installed or fetched:
#
#   cmake -S examples/consumer -B consumer                            with find_package
#   cmake -S examples/consumer -B consumer -DHAYCHECK_GIT_URL=URL     with FetchContent
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES C CXX)

if(HAYCHECK_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(haycheck GIT_REPOSITORY "${HAYCHECK_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(haycheck)
else()
  find_package(haycheck REQUIRED)
endif()

add_executable(find_words find_words.cpp)
target_link_libraries(find_words PRIVATE haycheck::algos)

enable_testing()
if(TARGET haycheck::haycheck)
  add_library(mine STATIC ../fixed_memmem.c)
  haycheck_add_test(mine_is_right TARGET mine SYMBOL my_memmem CASES 20000)
  haycheck_add_test(its_source_is_right ../fixed_memmem.c:my_memmem CASES 2000)
  haycheck_add_test(it_agrees_with_libc ../fixed_memmem.c CASES 2000 ARGS --cflags=-D_GNU_SOURCE
    CALL "my_memmem(text, n, pattern, m)" AGAINST "memmem(text, n, pattern, m)")
endif()

find_package(GTest QUIET)
if(TARGET haycheck::properties AND GTest_FOUND)
  add_executable(lambda_test lambda_test.cpp)
  target_link_libraries(lambda_test PRIVATE haycheck::properties GTest::gtest_main)
  add_test(NAME lambda_is_right COMMAND lambda_test)
endif()

find_package(rapidcheck QUIET)
if(TARGET haycheck::properties AND GTest_FOUND AND rapidcheck_FOUND)
  add_executable(rapidcheck_test rapidcheck_test.cpp)
  target_link_libraries(rapidcheck_test PRIVATE haycheck::properties rapidcheck GTest::gtest_main)
  add_test(NAME properties_hold COMMAND rapidcheck_test)
endif()
