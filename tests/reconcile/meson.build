core_tests += files(
  'test-reconcile.c',
)
