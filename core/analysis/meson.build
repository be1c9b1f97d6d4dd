core_sources += files('analysis.c', 'stages.c', 'waiting.c')
