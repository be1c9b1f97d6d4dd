core_sources += files('json.c')
core_sources += files('results.c')
