haycheck_python_test(mutator_test.py)
