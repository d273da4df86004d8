ui_resources = gnome.compile_resources('ui-resources',
  configure_file(
    input: 'ui.gresource.xml.in',
    output: 'ui.gresource.xml',
    configuration: {'PREFIX': resource_path, 'APP_ID': app_id},
  ),
  source_dir: ['.', '../data/desktop'],
  c_name: 'tr_ui',
  extra_args: '--manual-register',
)
