# Sabotages that are the shipped code with one statement changed.

# Writes mutants/<Class><Suffix>.hpp: a header of algos/ with `from` replaced by `to`, and with the
# suffix on every name that holds the class's.
function(haycheck_mutant header class suffix from to)
  set(source "${PROJECT_SOURCE_DIR}/algos/${header}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${source}")
  file(READ "${source}" code)
  string(FIND "${code}" "${from}" found)
  if(found EQUAL -1)
    message(FATAL_ERROR "algos/${header} no longer has `${from}`: update ${CMAKE_CURRENT_FUNCTION_LIST_FILE}")
  endif()
  string(REPLACE "${from}" "${to}" code "${code}")
  string(REPLACE "${class}" "${class}${suffix}" code "${code}")
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/include/mutants/mutants/${class}${suffix}.hpp" CONTENT "@code@" @ONLY)
endfunction()

haycheck_mutant(sampling/vishkin.hpp Vishkin Unsettled
  "settled = offset + agree - core_size + 1;" "")
haycheck_mutant(streaming/porat_porat.hpp PoratPorat Timid
  "process.start + prefix.size / 2;" "process.start + prefix.size / 4;")
haycheck_mutant(streaming/breslauer_galil.hpp BreslauerGalil Tardy
  "state.turn + 1 == last_level ? 0 : state.turn + 1;" "position / 4 % last_level;")

target_include_directories(haycheck_claims PRIVATE "${PROJECT_BINARY_DIR}/include/mutants")
