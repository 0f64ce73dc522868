schema_resources = gnome.compile_resources(
  'tw-schema-resources',
  'schema.gresource.xml',
  c_name: 'tw_schema',
)
