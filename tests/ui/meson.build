drive = declare_dependency(
  link_with: static_library('drive', 'tw-drive.c', dependencies: ui, build_by_default: false),
  dependencies: [ui, test_support],
)

executable('stall', 'stall.c', dependencies: drive, build_by_default: false)
