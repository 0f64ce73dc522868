core_tests += files(
  'test-flows.c',
  'test-import.c',
)
