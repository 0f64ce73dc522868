core_tests += files(
  'test-accrual.c',
  'test-figure.c',
)
