# `meson compile template` writes trophic.pot into the build folder.
run_target('template', command: [find_program('template.py'), meson.current_build_dir() / 'trophic.pot'])

translations = i18n.gettext('trophic', args: '--from-code=UTF-8')[0]
