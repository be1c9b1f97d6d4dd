ui_sources += files('feature-rows.c', 'features-tab.c', 'match-table.c', 'review-bar.c')
