datadir = get_option('datadir')
po_folder = meson.project_source_root() / 'po'

desktop_file = i18n.merge_file(
  input: application_id + '.desktop.in',
  output: application_id + '.desktop',
  type: 'desktop',
  po_dir: po_folder,
  install: true,
  install_dir: datadir / 'applications',
)

metainfo_file = i18n.merge_file(
  input: application_id + '.metainfo.xml.in',
  output: application_id + '.metainfo.xml',
  po_dir: po_folder,
  install: true,
  install_dir: datadir / 'metainfo',
)

install_data(application_id + '.mime.xml', rename: application_id + '.xml', install_dir: datadir / 'mime/packages')
install_data(application_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(application_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_man('tallywatt-desktop.1')
install_subdir('../../docs', strip_directory: true, install_dir: datadir / 'doc/tallywatt')

describe_commands = [find_program('describe_commands.py'), cli, '@INPUT@', '@OUTPUT@']

manual_page = custom_target(
  input: 'tallywatt.1.in',
  output: 'tallywatt.1',
  command: describe_commands,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)

completion = custom_target(
  input: 'tallywatt.bash.in',
  output: 'tallywatt',
  command: describe_commands,
  install: true,
  install_dir: datadir / 'bash-completion/completions',
)

# Each tool is there on any desktop that would read its cache.
gnome.post_install(
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
