core_tests += files(
  'test-sample.c',
)
