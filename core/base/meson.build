core_sources += files('decode.c', 'error.c', 'parallel.c', 'paths.c', 'save.c', 'text.c')
