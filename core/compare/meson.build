core_sources += files ('compare.c', 'fit.c', 'form.c', 'function.c')
