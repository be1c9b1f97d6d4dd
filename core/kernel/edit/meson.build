# A program of its own, so that reading does not wait for the libraries of Booleans and of writing.
editor = executable(
  'tenon-edit',
  'booleans.cpp',
  'deform.cpp',
  'escape.c',
  'main.cpp',
  'piece.cpp',
  'source.cpp',
  'writer.cpp',
  objects: [kernel.extract_objects(building_sources, reading_sources), import_module.extract_objects(import_sources)],
  dependencies: [core_dep, archive_dep, occt_dep],
  install: true,
  install_dir: pkglibexecdir,
)
runtime_targets += editor
