core_sources += files('decisions.c')
