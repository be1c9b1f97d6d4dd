ui_sources += files('catalog-actions.c', 'catalog-changes.c', 'catalog-search.c', 'catalog-window.c', 'hit-card.c')
