core_sources += files('json.c')
core_sources += files('results.c')
core_sources += files('interlocks.c')
core_sources += files('motion.c')
