ui_sources += files(
  'choices-page.c',
  'focus-rows.c',
  'joint-editor.c',
  'joint-rows.c',
  'joint-slider.c',
  'joint-view.c',
  'joints-tab.c',
  'study-diagram.c',
  'study.c',
)
