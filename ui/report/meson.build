# No widgets here either. The window words and marks a mechanism as the report does, and links these too.
report_sources = files('chapters.c', 'html.c', 'report.c', 'drawing.c')
report_sources += files('../joints/joint-marks.c', '../joints/joint-words.c', '../words.c')
report_lib = static_library('tenon-report', report_sources, shader_resources[1], dependencies: render_dep)
report_dep = declare_dependency(link_with: report_lib, dependencies: render_dep)
