core_tests += files(
  'test-answers.c',
)
