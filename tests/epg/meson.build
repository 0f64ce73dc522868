core_tests += files(
  'test-epg-settled.c',
)
