core_sources += files('attributes.c', 'part-mark.c', 'reading.c', 'sidecar.c')
