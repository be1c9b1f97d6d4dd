runtime_targets += i18n.gettext('tenon', preset: 'glib')[0]
