ui_sources += files('interlock-card.c', 'interlock-rows.c', 'interlocks-tab.c')
