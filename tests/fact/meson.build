core_tests += files(
  'test-facts.c',
)
