core_sources += files(
  'tw-lookup.c',
  'tw-paint.c',
  'tw-qualified.c',
  'tw-suppliers.c',
)

subdir('table')
subdir('listing')
subdir('audit')
subdir('chart')
subdir('document')
