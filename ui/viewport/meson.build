ui_sources += files(
  'face-button.c',
  'face-card.c',
  'navigation.c',
  'viewport-actions.c',
  'viewport-framing.c',
  'viewport-hover.c',
  'viewport-input.c',
  'viewport-labels.c',
  'viewport-layers.c',
  'viewport-menu.c',
  'viewport.c',
)
