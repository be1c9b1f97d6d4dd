core_sources += files('fingerprint.c', 'likeness.c', 'moments.c', 'winding.c')
