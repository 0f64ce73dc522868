core_sources += files(
  'tw-intake.c',
)

core_sources += files('tw-intake-vocabulary.c', 'tw-mappings.c', 'tw-table-file.c')
subdir('cell')
subdir('form')
subdir('table')
subdir('workbook')
