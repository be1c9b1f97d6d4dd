core_sources += files('box-tree.c', 'carrier.c', 'moments.c', 'pattern.c', 'placement.c')
core_sources += files('direction.c', 'interval.c', 'polygon.c', 'triangle-distance.c')
