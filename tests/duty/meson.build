core_tests += files(
  'test-cash.c',
)
