test('po-catalogues', find_program('check-catalogues'), protocol: 'tap', timeout: 120)

test(
  'po-welsh',
  find_program('check-welsh'),
  args: [cli, meson.project_build_root() / 'po', meson.current_build_dir()],
  depends: catalogues,
  protocol: 'tap',
  timeout: 600,
)
