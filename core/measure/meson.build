core_sources += files('main-axis.c')
