core_sources += files('files.c', 'import.c', 'library.c', 'settings.c', 'store.c')
