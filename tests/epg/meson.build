core_tests += files(
  'test-epg-cash.c',
  'test-epg-deadlines.c',
  'test-epg-settled.c',
  'test-tariffs.c',
)
