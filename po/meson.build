translations = i18n.gettext('tenon', preset: 'glib')[0]
runtime_targets += translations
