core_sources += files(
  'tw-clipboard.c',
  'tw-pivot.c',
  'tw-icalendar.c',
  'tw-journal.c',
  'tw-list-cash.c',
  'tw-list-deadlines.c',
  'tw-list-history.c',
  'tw-table.c',
  'tw-export.c',
  'tw-export-aligned.c',
  'tw-export-workbook.c',
  'tw-output.c',
)
