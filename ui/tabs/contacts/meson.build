ui_sources += files('contact-rows.c', 'contacts-tab.c', 'unexplained-page.c')
