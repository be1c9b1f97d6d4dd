core_sources += files('facts.c', 'findings.c', 'gather.c', 'query.c', 'terms.c', 'unexplained.c')
