# Adds Rust's memchr to bench_peers, from Debian's source of the crate. rustc needs no registry.
file(GLOB memchr_sources /usr/share/cargo/registry/memchr-2*/src/lib.rs)
find_program(HAYCHECK_RUSTC rustc HINTS /usr/bin)
if(NOT memchr_sources OR NOT HAYCHECK_RUSTC)
  return()
endif()
list(GET memchr_sources -1 memchr_source)

set(rustc "${HAYCHECK_RUSTC}" -C opt-level=3 -C panic=abort -C codegen-units=1)
set(memchr_options [[--cfg=feature="std"]] [[--cfg=feature="alloc"]])
if(memchr_source MATCHES "memchr-2\\.[0-5]\\.")
  list(APPEND memchr_options --edition=2018)
  # What the build script of these versions sets.
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    foreach(set IN ITEMS simd sse2 sse42 avx)
      list(APPEND memchr_options --cfg=memchr_runtime_${set})
    endforeach()
  endif()
else()
  list(APPEND memchr_options --edition=2021)
endif()

set(memchr_peer "${CMAKE_CURRENT_BINARY_DIR}/libmemchr_peer.a")
add_custom_command(OUTPUT "${memchr_peer}" VERBATIM
  COMMAND ${rustc} ${memchr_options} --cap-lints=allow --crate-name=memchr --crate-type=rlib
    "${memchr_source}"
  COMMAND ${rustc} --edition=2018 --crate-name=memchr_peer --crate-type=staticlib
    --extern memchr=libmemchr.rlib "${CMAKE_CURRENT_LIST_DIR}/memchr.rs"
  DEPENDS "${memchr_source}" "${CMAKE_CURRENT_LIST_DIR}/memchr.rs")
target_sources(bench_peers PRIVATE "${memchr_peer}")
target_link_libraries(bench_peers PRIVATE "${memchr_peer}" ${CMAKE_DL_LIBS})
target_compile_definitions(bench_peers PRIVATE HAYCHECK_HAS_RUST_MEMCHR)
