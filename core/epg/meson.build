core_sources += files(
  'tw-epg-settlement-sheets.c',
)
