core_sources += files('box-tree.c', 'carrier.c', 'placement.c')
