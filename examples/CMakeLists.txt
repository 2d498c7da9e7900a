# haycheck compiles the examples itself in examples_test.py. This target puts them before the linter.
add_library(haycheck_examples OBJECT EXCLUDE_FROM_ALL
  buggy_memmem.c fixed_memmem.c hyperscan_stream.c
  consumer/find_words.cpp consumer/lambda_test.cpp consumer/rapidcheck_test.cpp)
haycheck_configure(haycheck_examples)
set_source_files_properties(buggy_memmem.c fixed_memmem.c PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(haycheck_examples PRIVATE haycheck::properties)

haycheck_python_test(examples_test.py)
