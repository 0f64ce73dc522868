core_sources += files(
  'tw-lookup.c',
  'tw-paint.c',
  'tw-reports.c',
  'tw-suppliers.c',
)

# What any scheme can use.
subdir('table')
subdir('listing')
subdir('chart')
subdir('document')

# Each scheme's own charts and documents.
subdir('epg')
subdir('cfd')
subdir('charges')
