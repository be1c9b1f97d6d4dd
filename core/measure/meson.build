core_sources += files('face-projection.c', 'least-distance.c', 'measure.c')
