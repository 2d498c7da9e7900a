# Debian keeps each version of LLVM in a folder of its own. The newest is taken.
file(GLOB llvm_folders /usr/lib/llvm-* /usr/lib/llvm/* /usr/lib64/llvm*)
list(SORT llvm_folders COMPARE NATURAL ORDER DESCENDING)
find_path(HAYCHECK_CLANG_INCLUDE clang-c/Index.h HINTS ${llvm_folders} PATH_SUFFIXES include)
find_library(HAYCHECK_CLANG_LIBRARY clang HINTS "${HAYCHECK_CLANG_INCLUDE}/.." PATH_SUFFIXES lib lib64)
find_library(HAYCHECK_DW_LIBRARY dw)
find_library(HAYCHECK_ELF_LIBRARY elf)
if(NOT HAYCHECK_CLANG_INCLUDE OR NOT HAYCHECK_CLANG_LIBRARY OR NOT HAYCHECK_DW_LIBRARY
   OR NOT HAYCHECK_ELF_LIBRARY)
  message(FATAL_ERROR "haycheck needs libclang and libdw; install libclang-dev and libdw-dev")
endif()

set(tool_sources catalogue clang_types class_recipes command_line compiler database diagnostics
  elf_file entry expression_entry function_entry functions glue_arguments glue_objects glue_values
  kinds library_tool line_map linked_code linker main manifest names objects other_sources own_types
  project recipes request shapes source_tool sources spelling struct_recipes syntax)
list(TRANSFORM tool_sources REPLACE ".+" "c/tool/\\0.cpp")
add_executable(haycheck_adapter_c ${tool_sources})
haycheck_configure(haycheck_adapter_c)
set_target_properties(haycheck_adapter_c PROPERTIES
  OUTPUT_NAME haycheck-adapter-c UNITY_BUILD_BATCH_SIZE 0 INSTALL_RPATH_USE_LINK_PATH ON)
# Its time goes to libclang and the compiler, so optimising it would only slow the build.
target_compile_options(haycheck_adapter_c PRIVATE -O0)
target_include_directories(haycheck_adapter_c SYSTEM PRIVATE "${HAYCHECK_CLANG_INCLUDE}")
target_link_libraries(haycheck_adapter_c PRIVATE haycheck::properties nlohmann_json::nlohmann_json
  "${HAYCHECK_CLANG_LIBRARY}" "${HAYCHECK_DW_LIBRARY}" "${HAYCHECK_ELF_LIBRARY}")

if(HAYCHECK_TESTS)
  # Only users' glue includes the support headers. This puts them before the compiler and the linter.
  file(CONFIGURE OUTPUT glue_support.cpp
    CONTENT "#include \"${CMAKE_CURRENT_SOURCE_DIR}/c/support/glue.hpp\"\n")
  add_library(haycheck_glue_support OBJECT "${CMAKE_CURRENT_BINARY_DIR}/glue_support.cpp")
  haycheck_configure(haycheck_glue_support)
  # Only --target builds the agent, and that for other processors.
  add_library(haycheck_agent OBJECT c/agent/agent.c)
  haycheck_configure(haycheck_agent)
  foreach(language IN ITEMS c go java javascript python rust)
    haycheck_python_test(${language}/${language}_test.py)
  endforeach()
  haycheck_python_test(javascript/watching_test.py)
  haycheck_python_test(lines_test.py)
  haycheck_python_test(suite_test.py)
  haycheck_slow_tests(c_test.Cpp c_test.Project go_test.Functions go_test.Protocol java_test.Methods
    java_test.Projects java_test.Protocol javascript_test.TopLevel javascript_test.TypeScript
    python_test.TopLevel rust_test.Crates rust_test.LoneFile rust_test.Protocol
    suite_test.Cpp suite_test.Go suite_test.Java suite_test.JavaScript suite_test.Rust
    javascript_test.Functions javascript_test.Projects python_test.Functions c_test.C
    c_test.ObjectsInC c_test.ObjectsInCpp go_test.Objects java_test.Objects javascript_test.Objects
    python_test.Objects rust_test.Objects lines_test.C lines_test.Cpp lines_test.Python
    lines_test.JavaScript lines_test.TypeScript lines_test.Java lines_test.Go lines_test.Rust
    rust_test.Watching go_test.Lines java_test.Lines watching_test.Callees)
endif()
