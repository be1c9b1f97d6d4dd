ui_sources += files('finding-rows.c', 'part-results.c', 'search.c')
