ui_sources += files('export.c', 'formats.c')
