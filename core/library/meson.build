core_sources += files('export.c', 'files.c', 'import.c', 'library.c', 'settings.c', 'store.c')
parsing_sources += files('files.c')
