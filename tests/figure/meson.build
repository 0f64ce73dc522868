core_tests += files(
  'test-accrual.c',
)
