ui_sources += files('compare-window.c')
