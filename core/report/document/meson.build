core_sources += files(
  'tw-audit-pack.c',
  'tw-document.c',
  'tw-form.c',
  'tw-galley-table.c',
  'tw-galley.c',
  'tw-pages.c',
  'tw-query.c',
  'tw-wording-template.c',
  'tw-wording.c',
)
