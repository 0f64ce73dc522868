core_sources += files(
  'tw-cfd-collateral-sheets.c',
  'tw-cfd-notices.c',
  'tw-cfd-sheets.c',
  'tw-cfd-vocabulary.c',
)
