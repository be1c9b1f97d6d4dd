ui_sources += files(
  'code-marks.c',
  'code-page.c',
  'coding.c',
  'digit-editor.c',
  'digit-row.c',
  'families.c',
  'parts-tab.c',
)
