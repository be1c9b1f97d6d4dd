core_sources += files('facts.c', 'findings.c', 'query.c', 'terms.c', 'unexplained.c')
