test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'LOCPATH': meson.current_build_dir(),
  'PYTHONDONTWRITEBYTECODE': '1',
  'TROPHIC_CLI': trophic_cli.full_path(),
})

# A locale with decimal commas, built here because the machine may have none.
brazilian = custom_target('pt_BR.UTF-8',
  output: 'pt_BR.UTF-8',
  command: [find_program('localedef', required: false, disabler: true), '-i', 'pt_BR', '-f', 'UTF-8', '@OUTPUT@'],
  build_by_default: false,
)

support = declare_dependency(
  link_with: static_library('support', 'unit/support.c', dependencies: io, build_by_default: false),
  dependencies: [io, plot],
)

foreach name : ['formula', 'incidents', 'methods', 'number', 'plot', 'reader', 'slider', 'trajectory', 'writer']
  test(name,
    executable('test-' + name, 'unit/test-@0@.c'.format(name), dependencies: support, build_by_default: false),
    depends: brazilian,
    env: test_env,
    protocol: 'tap',
    suite: 'unit',
    timeout: 300,
  )
endforeach

# The system's Python comes first, because it is the one that sees the system's packages.
python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)

foreach name : ['commands', 'examples']
  test(name, python,
    args: files('tap.py', 'cli/test_@0@.py'.format(name)),
    depends: [brazilian, trophic_cli],
    env: test_env,
    protocol: 'tap',
    suite: 'cli',
    timeout: 300,
  )
endforeach
