core_sources += files('attributes.c', 'part-mark.c', 'sidecar.c')
