core_tests += files(
  'test-window-tables.c',
)
