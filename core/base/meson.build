core_sources += files('decode.c', 'disjoint-sets.c', 'error.c', 'parallel.c', 'paths.c', 'save.c', 'text.c')
core_sources += files('units.c', 'xml-document.c')
