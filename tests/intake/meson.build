core_tests += files(
  'test-cells.c',
  'test-delimited.c',
  'test-forms.c',
  'test-workbooks.c',
  'test-flows.c',
  'test-import.c',
  'test-prompt.c',
)
