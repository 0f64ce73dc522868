core_tests += files(
  'test-chart.c',
  'test-export.c',
  'test-window-tables.c',
)
