"""The kinds of test. Each module but the harness offers find_tests()."""
