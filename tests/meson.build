test_environment = environment({
  'G_DEBUG': 'fatal-criticals',
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_TEST_SRCDIR': meson.project_source_root(),
})

core_tests = []
subdir('base')
subdir('fact')
subdir('store')
subdir('intake')
subdir('figure')
subdir('duty')
subdir('epg')
subdir('cfd')
subdir('charges')
subdir('reconcile')
subdir('report')
subdir('cli')
