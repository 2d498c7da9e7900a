# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/haycheck")

# No installed header includes these.
set(private_headers bounds case_json constant_reference conversation corners fields follow_up loader
  members notation pattern_kinds plugin_calls punctuation reproducer rereadings scan search_below
  short_search spelling thinness archive handling turns memory_words backtracking trap_search)
list(JOIN private_headers "|" private_headers)

function(install_library name export pc_name pc_description pc_requires)
  install(TARGETS haycheck_${name} EXPORT ${export} INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  install(EXPORT ${export} NAMESPACE haycheck:: DESTINATION "${package_folder}")
  install(DIRECTORY ${name} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/haycheck"
    FILES_MATCHING PATTERN "*.hpp" PATTERN "*.h" PATTERN testing.hpp EXCLUDE PATTERN registers.h EXCLUDE
    PATTERN faults EXCLUDE PATTERN claims EXCLUDE PATTERN functions EXCLUDE
    REGEX "/(${private_headers})\\.hpp$" EXCLUDE)
  file(RELATIVE_PATH prefix_from_pkgconfig "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
  set(pc_libs -lhaycheck_${name})
  configure_file(cmake/haycheck.pc.in ${pc_name}.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/${pc_name}.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()

install_library(algos haycheckAlgos haycheck "String matchers with stated bounds (C++20)" "libhwy tbb")
write_basic_package_version_file(haycheckConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/haycheckConfig.cmake cmake/haycheck_add_test.cmake
  "${PROJECT_BINARY_DIR}/haycheckConfigVersion.cmake" DESTINATION "${package_folder}")
install(FILES LICENSE README.md TYPE DOC)

if(NOT TARGET haycheck)
  return()
endif()

install_library(properties haycheckProperties haycheck-properties "Checks for string matchers (C++20)" "haycheck fmt")
install(TARGETS haycheck EXPORT haycheckProgram)
install(EXPORT haycheckProgram NAMESPACE haycheck:: DESTINATION "${package_folder}")
install(TARGETS haycheck_fuzz_engine haycheck_fuzz_counters haycheck_adapter_c
  DESTINATION "${CMAKE_INSTALL_LIBDIR}/haycheck")
install(FILES docs/haycheck.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(DIRECTORY docs examples TYPE DOC PATTERN "*_test.py" EXCLUDE PATTERN __pycache__ EXCLUDE)
install(PROGRAMS fuzz/cluster/campaign.sbatch DESTINATION "${CMAKE_INSTALL_DATADIR}/haycheck")
# `haycheck fuzz` compiles its built-in targets from these, and the adapters run from here.
install(DIRECTORY adapters algos properties fuzz corpora cmake
  DESTINATION "${CMAKE_INSTALL_DATADIR}/haycheck/source"
  PATTERN testdata EXCLUDE PATTERN "*_test.*" EXCLUDE PATTERN __pycache__ EXCLUDE)
install(FILES CMakeLists.txt DESTINATION "${CMAKE_INSTALL_DATADIR}/haycheck/source")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The haycheck authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "g++, clang, libclang-rt-dev, cmake, make, libhwy-dev, libtbb-dev, libfmt-dev, nlohmann-json3-dev, libicu-dev, llvm | elfutils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "librapidcheck-dev, python3, nodejs, node-acorn, node-typescript, default-jdk-headless, libasm-java, golang-go, cargo, librust-syn-1-dev, librust-serde-json-dev, qemu-user")
include(CPack)
