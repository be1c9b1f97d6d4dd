# A link, so that the build folder has every starter definition without a list of them here.
run_command('ln', '-sfn', meson.current_source_dir() / 'library', meson.current_build_dir() / 'library', check: true)
install_subdir('library', install_dir: pkgdatadir)

runtime_targets += import('fs').copyfile('tenon-library.xsd', install: true, install_dir: pkgdatadir)

subdir('samples')
