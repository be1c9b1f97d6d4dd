core_sources += files('blocking.c', 'directions.c', 'disassembly.c', 'exploded.c', 'groups.c', 'singles.c')
