# To add an example, put ID.trophic.json in examples/ and its id here, in teaching order.
example_ids = [
  'malthus',
  'logistic',
  'rabbits-and-foxes',
  'rabbits-and-foxes-orbits',
  'euler-predator-prey',
  'euler-predator-prey-orbits',
  'wolves-and-coyotes-1',
  'wolves-and-coyotes-2',
  'wolves-and-coyotes-3',
  'wolves-and-coyotes-4',
  'wolves-and-coyotes-5',
  'food-web-1',
  'food-web-1-as-printed',
  'food-web-2',
  'food-web-2-euler',
  'disease-chain',
  'disease-chain-compartments',
  'fox-release',
  'cattle-flu',
  'recurring-storm',
  'rat-outbreak',
  'eagle-hunting',
  'lion-migration',
]

config.set('TR_EXAMPLE_IDS', '"' + '", "'.join(example_ids) + '"')

example_resources = gnome.compile_resources('example-resources',
  configure_file(
    input: 'examples.gresource.xml.in',
    output: 'examples.gresource.xml',
    configuration: {'FILES': '<file>' + '.trophic.json</file><file>'.join(example_ids) + '.trophic.json</file>'},
  ),
  source_dir: 'examples',
  c_name: 'tr_example',
)
