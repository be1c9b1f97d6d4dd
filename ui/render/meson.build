# No widgets here: tenon-cli links this, and must not load GTK.
render_sources = files(
  'batch.c',
  'camera.c',
  'cap-mesh.c',
  'cut.c',
  'detail.c',
  'explosion.c',
  'interlock-marks.c',
  'labels.c',
  'layer-marks.c',
  'layer-mesh.c',
  'layer.c',
  'load-marks.c',
  'match-marks.c',
  'model-mesh.c',
  'natural-section.c',
  'offscreen.c',
  'palette.c',
  'picture.c',
  'pose-table.c',
  'programs.c',
  'renderer-passes.c',
  'renderer-pick.c',
  'renderer.c',
  'scene-box.c',
  'scene-ray.c',
  'scene.c',
  'targets.c',
  'thumbnails.c',
)
render_deps = [
  core_dep,
  dependency('epoxy', include_type: 'system'),
  dependency('libpng', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
]
render_lib = static_library('tenon-render', render_sources, shader_resources, dependencies: render_deps)
render_dep = declare_dependency(link_with: render_lib, dependencies: render_deps)
