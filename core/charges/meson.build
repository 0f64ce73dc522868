core_sources += files(
  'tw-charges-sheets.c',
  'tw-charges-vocabulary.c',
)
