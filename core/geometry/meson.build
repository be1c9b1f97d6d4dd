core_sources += files('box-tree.c', 'carrier.c', 'moments.c', 'pattern.c', 'placement.c')
core_sources += files('interval.c', 'polygon.c', 'triangle-distance.c')
