# How this project's own targets are built.

function(haycheck_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
    $<$<BOOL:${HAYCHECK_WERROR}>:-Werror>
    # g++ 12 sees overlapping copies in ordinary std::string code.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
    # clang 19 blames callers of std::stable_sort for what libstdc++ 12 uses inside it.
    $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON
    UNITY_BUILD ${HAYCHECK_UNITY} UNITY_BUILD_BATCH_SIZE ${HAYCHECK_UNITY_SIZE}
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}" LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  # Position-independent code must still be allowed to inline its own functions.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endfunction()

# For code whose time goes elsewhere. Optimising it fully would only slow the build.
function(haycheck_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
endfunction()

# Makes a source folder includable as "haycheck/<folder>/..", as it is once installed. A target sees
# only the folders of what it links, so an include that points the wrong way does not compile.
function(haycheck_expose target folder)
  set(root "${PROJECT_BINARY_DIR}/include/${folder}")
  file(MAKE_DIRECTORY "${root}/haycheck")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${root}/haycheck/${folder}" SYMBOLIC)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${root}>")
endfunction()

function(haycheck_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FOLDER" "SOURCES")
  add_library(haycheck_${name} STATIC ${arg_SOURCES})
  add_library(haycheck::${name} ALIAS haycheck_${name})
  haycheck_configure(haycheck_${name})
  set_target_properties(haycheck_${name} PROPERTIES EXPORT_NAME ${name})
  if(arg_FOLDER)
    haycheck_expose(haycheck_${name} ${arg_FOLDER})
  endif()
endfunction()
