ui_sources += files(
  'contact-rows.c',
  'contacts-tab.c',
  'disassembly-marks.c',
  'disassembly-rows.c',
  'disassembly-tab.c',
  'feature-rows.c',
  'features-tab.c',
  'gap-hint.c',
  'results.c',
  'screw-rows.c',
)
