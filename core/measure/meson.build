core_sources += files('face-projection.c', 'least-distance.c', 'main-axis.c', 'measure.c')
