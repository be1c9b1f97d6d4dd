core_sources += files('focus.c', 'match-mark.c', 'review.c')
