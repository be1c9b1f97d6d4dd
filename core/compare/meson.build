core_sources += files(
  'compare.c',
  'congruence.c',
  'fit.c',
  'form-faces.c',
  'form.c',
  'function.c',
  'superposition-faces.c',
  'superposition-inertia.c',
  'superposition-refine.c',
  'surface.c',
)
