core_sources += files('collider.c', 'front.c', 'orbit.c', 'shape-index.c', 'sweep.c', 'tight-fits.c')
