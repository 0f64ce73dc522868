core_sources += files(
  'tw-builder.c',
  'tw-compound-file.c',
  'tw-ods.c',
  'tw-package.c',
  'tw-workbook.c',
  'tw-xls.c',
  'tw-xlsx.c',
)
