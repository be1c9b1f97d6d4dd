core_sources += files('attributes.c', 'mark-elements.c', 'reading.c', 'revise.c', 'sidecar.c', 'waiting.c')
