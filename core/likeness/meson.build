core_sources += files('fingerprint.c', 'likeness.c', 'winding.c')
