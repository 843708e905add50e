"""The kinds of test, which offer find_tests(), and the modules that they share."""
