definition_sources = []
subdir('expression')
subdir('definition')
subdir('format')
core_sources += definition_sources
parsing_sources += definition_sources

subdir('match')
subdir('teach')
