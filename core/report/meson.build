core_sources += files(
  'tw-table.c',
  'tw-export.c',
  'tw-export-aligned.c',
  'tw-export-workbook.c',
  'tw-output.c',
)
