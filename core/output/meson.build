core_sources += files('file-kind.c', 'output.c')
