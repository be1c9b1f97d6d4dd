core_sources += files('match-mark.c', 'review.c')
