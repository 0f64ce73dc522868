# The template is made by po/update, which finds the sources itself, so there is no POTFILES.
catalogues = i18n.gettext(meson.project_name(), preset: 'glib')[0]
