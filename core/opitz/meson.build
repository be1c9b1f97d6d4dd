core_sources += files('codes.c', 'entries.c', 'facts.c', 'opitz.c', 'own-box.c', 'tables.c')
