installed_files = {
  'appstream': metainfo_file,
  'completion': completion,
  'desktop': desktop_file,
  'manual': manual_page,
  'mime': files('../../app/data' / application_id + '.mime.xml'),
}

foreach kind, file : installed_files
  test('data-' + kind, find_program('check-data'), args: [kind, file, cli])
endforeach
