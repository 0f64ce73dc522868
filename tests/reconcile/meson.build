core_tests += files(
  'test-gaps.c',
  'test-reconcile.c',
)
