core_sources += files('clash.c', 'collider.c', 'depth.c', 'front.c', 'orbit.c', 'shape-index.c', 'sweep.c', 'tight-fits.c')
