core_tests += files(
  'test-dates.c',
  'test-decimal.c',
)
