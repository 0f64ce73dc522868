core_sources += files(
  'tw-epg-settled-day.c',
  'tw-epg-settled-metered.c',
  'tw-epg-settled.c',
  'tw-epg-settlement-sheets.c',
)
