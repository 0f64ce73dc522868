core_sources += files(
  'tw-workbook.c',
)
