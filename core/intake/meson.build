core_sources += files(
  'tw-import.c',
  'tw-intake-vocabulary.c',
  'tw-intake.c',
  'tw-mappings.c',
  'tw-originals.c',
  'tw-table-file.c',
)

subdir('cell')
subdir('flow')
subdir('form')
subdir('import')
subdir('table')
subdir('workbook')
