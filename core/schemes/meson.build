core_sources += files('tw-rules.c', 'tw-sample.c', 'tw-schemes.c')

subdir('epg')
subdir('levy')
subdir('cfd')
subdir('rab')
subdir('charges')
