# One library a layer. Each sees only the dependencies listed for it, so GTK cannot be included below app.

# The solver's and the rasteriser's loops are written to be vectorised, which GCC does from -O3.
hot = get_option('optimization') == '2' ? ['optimization=3'] : []

core_library = static_library('trophic-core',
  files(
    'base/error.c',
    'base/locale.c',
    'base/number.c',
    'base/text.c',
    'formula/algebra.c',
    'formula/graph.c',
    'formula/lexer.c',
    'formula/parser.c',
    'formula/scope.c',
    'formula/tape.c',
    'model/check.c',
    'model/equations.c',
    'model/model.c',
    'model/scenario.c',
    'model/schedule.c',
    'model/series.c',
    'model/slider.c',
    'solve/adaptive.c',
    'solve/dop853.c',
    'solve/fixed.c',
    'solve/integrator.c',
    'solve/outcome.c',
    'solve/piece.c',
    'solve/ration.c',
    'solve/recorder.c',
    'solve/rosenbrock.c',
    'solve/run.c',
    'solve/sampler.c',
    'solve/stiffness.c',
    'solve/system.c',
    'solve/trajectory.c',
  ),
  include_directories: includes,
  override_options: hot,
  dependencies: [glib, gsl],
)
core = declare_dependency(link_with: core_library, include_directories: includes, dependencies: [glib, gsl])

io_library = static_library('trophic-io',
  files(
    'io/decode.c',
    'io/examples.c',
    'io/file.c',
    'io/json-guard.c',
    'io/json-text.c',
    'io/reader.c',
    'io/schema.c',
    'io/writer.c',
  ),
  example_resources,
  dependencies: [core, gio, json_glib],
)
io = declare_dependency(link_with: io_library, dependencies: [core, gio, json_glib])

plot_library = static_library('trophic-plot',
  files(
    'plot/axis.c',
    'plot/export.c',
    'plot/field.c',
    'plot/figure.c',
    'plot/label.c',
    'plot/line-figure.c',
    'plot/mask.c',
    'plot/orbit.c',
    'plot/pen.c',
    'plot/phase-figure.c',
    'plot/plane.c',
    'plot/readout.c',
    'plot/symbol.c',
    'plot/theme.c',
    'plot/time-figure.c',
    'plot/viewport.c',
  ),
  override_options: hot,
  dependencies: [core, cairo],
)
plot = declare_dependency(link_with: plot_library, dependencies: [core, cairo])

trophic_cli = executable('trophic-cli',
  files('cli/command.c', 'cli/examples.c', 'cli/input.c', 'cli/main.c', 'cli/plot.c', 'cli/run.c'),
  dependencies: [io, plot],
  install: true,
)

subdir('app')
