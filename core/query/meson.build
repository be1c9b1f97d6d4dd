core_sources += files('facts.c', 'query.c', 'terms.c', 'unexplained.c')
