ui_sources += files('disassembly-marks.c', 'disassembly-rows.c', 'disassembly-tab.c')
