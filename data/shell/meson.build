make_man_page = find_program(meson.project_source_root() / 'tools' / 'make-man-page')
foreach name, program : {'tenon': window, 'tenon-cli': cli}
  desktop_targets += custom_target(
    input: name + '.1.in',
    output: name + '.1',
    command: [make_man_page, program, '@INPUT@', meson.current_source_dir() / 'common.1.in', '@OUTPUT@'],
    depend_files: ['common.1.in', '..' / 'desktop' / app_id + '.metainfo.xml.in'],
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endforeach

install_data('completion.bash', rename: 'tenon-cli', install_dir: datadir / 'bash-completion' / 'completions')
install_symlink('tenon', pointing_to: 'tenon-cli', install_dir: datadir / 'bash-completion' / 'completions')
install_data('completion.zsh', rename: '_tenon', install_dir: datadir / 'zsh' / 'site-functions')
