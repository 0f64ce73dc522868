core_tests += files(
  'test-epg-settled.c',
  'test-tariffs.c',
)
