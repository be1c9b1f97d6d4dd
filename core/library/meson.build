core_sources += files('choices.c', 'files.c', 'library.c', 'store.c')
