drive = declare_dependency(
  link_with: static_library('drive', 'tw-drive.c', 'tw-inspect.c', dependencies: ui, build_by_default: false),
  dependencies: [ui, test_support],
)

# Under Wine, tests/windows/check provides the display.
if for_windows
  test(
    'journey',
    executable('test-journeys', 'test-journeys.c', dependencies: drive, build_by_default: false),
    args: ['-p', '/journeys/analyst'],
    env: test_environment,
    protocol: 'tap',
    is_parallel: false,
    timeout: 600,
  )
  subdir_done()
endif

executable('latency', 'latency.c', dependencies: drive, build_by_default: false)
executable('photograph', 'photograph.c', dependencies: drive, build_by_default: false)
executable('stall', 'stall.c', dependencies: drive, build_by_default: false)

# The toolkit and the font libraries keep memory until exit, so leaks are not looked for here.
ui_test_environment = test_environment
ui_test_environment.set('ASAN_OPTIONS', 'detect_leaks=0')

foreach name : ['test-day', 'test-history', 'test-import-dialog', 'test-invoice-dialog', 'test-journeys', 'test-records', 'test-welsh', 'test-window', 'test-words']
  test(
    name,
    find_program('on-a-display'),
    args: executable(name, name + '.c', dependencies: drive, build_by_default: false),
    depends: catalogues,
    env: ui_test_environment,
    protocol: 'tap',
    timeout: 600,
  )
endforeach
