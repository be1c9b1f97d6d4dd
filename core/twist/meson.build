core_sources += files('contact-screws.c', 'freedom.c', 'screw.c')
