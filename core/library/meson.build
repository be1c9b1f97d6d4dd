core_sources += files('choices.c', 'files.c', 'import.c', 'library.c', 'store.c')
