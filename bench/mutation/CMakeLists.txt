# scripts/mutate builds this. Each mutant is a shared library that takes the harness from it.
add_executable(mutation_trial EXCLUDE_FROM_ALL trial.cpp)
haycheck_configure(mutation_trial)
target_link_libraries(mutation_trial PRIVATE haycheck::bench ${CMAKE_DL_LIBS})
set_target_properties(mutation_trial PROPERTIES ENABLE_EXPORTS ON)

haycheck_python_test(mutants_test.py)
