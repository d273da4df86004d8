# What a desktop needs to list, start and associate the window. The files get their names from the app id.
datadir = get_option('datadir')
facts = {
  'APP_ID': app_id,
  'PATH': resource_path,
  'PROGRAM': '"@0@"'.format(get_option('prefix') / get_option('bindir') / 'trophic'),
  'VERSION': meson.project_version(),
}
if get_option('prefix') in ['/usr', '/usr/local', '/app']
  facts += {'PROGRAM': 'trophic'}
endif

desktop_files = []
foreach file : [
  ['launcher.desktop.in', '.desktop', 'desktop', 'applications'],
  ['app.metainfo.xml.in', '.metainfo.xml', 'xml', 'metainfo'],
  ['mime.xml.in', '.xml', 'xml', 'mime/packages'],
]
  desktop_files += i18n.merge_file(
    input: configure_file(input: file[0], output: file[0], configuration: facts),
    output: app_id + file[1],
    type: file[2],
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: datadir / file[3],
  )
endforeach

install_data('icon.svg', rename: app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icon-symbolic.svg', rename: app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')

schema = configure_file(
  input: 'settings.gschema.xml.in',
  output: app_id + '.gschema.xml',
  configuration: facts,
  install_dir: schema_dir,
)

# For the program as it runs from the build folder.
compiled_schema = custom_target('gschemas.compiled',
  input: schema,
  output: 'gschemas.compiled',
  command: [find_program('glib-compile-schemas'), '--strict', '@OUTDIR@'],
  build_by_default: true,
)

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
