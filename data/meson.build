# A link, so that the build folder has every starter definition without a list of them here.
run_command('ln', '-sfn', meson.current_source_dir() / 'library', meson.current_build_dir() / 'library', check: true)
install_subdir('library', install_dir: pkgdatadir)

runtime_targets += import('fs').copyfile('tenon-library.xsd', install: true, install_dir: pkgdatadir)

subdir('samples')
subdir('desktop')
subdir('shell')

runtime_targets += custom_target(
  'manual',
  output: 'manual',
  depfile: 'manual.d',
  command: [find_program('../tools/make-manual'), find_program('cmark-gfm'), '@OUTPUT@', '@DEPFILE@'],
  install: true,
  install_dir: pkgdatadir,
)
