core_tests += files(
  'test-chart.c',
  'test-documents.c',
  'test-export.c',
  'test-window-tables.c',
)
