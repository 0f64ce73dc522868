schema_resources = gnome.compile_resources(
  'tw-schema-resources',
  'schema.gresource.xml',
  c_name: 'tw_schema',
)

install_subdir('examples', install_dir: get_option('datadir') / meson.project_name())
