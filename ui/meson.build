subdir('render')
subdir('words')
subdir('report')

ui_sources = files(
  'compare/compare-window.c',
  'document-jobs.c',
  'document-still.c',
  'document.c',
  'error-dialog.c',
  'field.c',
  'file-chooser.c',
  'file-notes.c',
  'file-watch.c',
  'first-hint.c',
  'help.c',
  'job.c',
  'menus.c',
  'notice.c',
  'outline-row.c',
  'outline.c',
  'part-rows.c',
  'part-tree.c',
  'preferences.c',
  'recent.c',
  'row.c',
  'settings.c',
  'shortcuts.c',
  'start-page.c',
  'status-bar.c',
  'swatch.c',
  'tolerance-spin.c',
  'waiting-decisions.c',
  'waiting-window.c',
  'widgets.c',
  'window-habits.c',
  'window-results.c',
  'window.c',
)
subdir('viewport')
subdir('joints')
subdir('results')
subdir('search')
subdir('interlocks')
subdir('opitz')
subdir('tutor')
subdir('library')
subdir('catalog')
subdir('adapt')
subdir('export')

ui_deps = [
  report_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

# Keeps newer GTK from warning of what it has replaced, while Tenon must still build on 4.8.
ui_args = ['-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8', '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2']
ui_lib = static_library('tenon-ui', ui_sources, ui_resources, compiled_schema, c_args: ui_args, dependencies: ui_deps)
ui_dep = declare_dependency(link_with: ui_lib, sources: ui_resources[1], compile_args: ui_args, dependencies: ui_deps)
