core_sources += files(
  'tw-batch.c',
  'tw-cell.c',
  'tw-common-checks.c',
  'tw-common-sheets.c',
  'tw-facts.c',
  'tw-gsp-group.c',
  'tw-mpids.c',
  'tw-sheet.c',
  'tw-shipped.c',
  'tw-vocabulary.c',
)
