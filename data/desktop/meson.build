# The file, the folder that it is installed in, and how msgfmt reads it.
foreach row : [
  [app_id + '.desktop', 'applications', 'desktop'],
  [app_id + '.metainfo.xml', 'metainfo', 'xml'],
  [app_id + '.mime.xml', 'mime' / 'packages', 'xml'],
]
  # Not i18n.merge_file, which does not run again when a translation changes.
  desktop_targets += custom_target(
    input: row[0] + '.in',
    output: row[0],
    command: ['msgfmt', '--' + row[2], '--template', '@INPUT@', '-d', meson.project_source_root() / 'po', '-o', '@OUTPUT@'],
    depends: translations,
    install: true,
    install_dir: datadir / row[1],
  )
endforeach

icons = meson.project_source_root() / 'resources' / 'icons'
install_data(icons / 'scalable' / 'apps' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
