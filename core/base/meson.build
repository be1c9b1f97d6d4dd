core_sources += files('error.c', 'parallel.c', 'paths.c', 'text.c')
