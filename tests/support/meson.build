support_include = include_directories('..')
support_dep = declare_dependency(
  link_with: static_library('support', 'support.c',
    dependencies: base_dep,
    include_directories: support_include,
  ),
  include_directories: support_include,
  dependencies: base_dep,
)

driver_uses = [support_dep, app_dep, dependency('x11')]
driver_dep = declare_dependency(
  link_with: static_library('driver', 'driver.c', dependencies: driver_uses),
  dependencies: driver_uses,
)

window_test = find_program('with-display')
window_test_options = {
  'env': test_env,
  'depends': [schemas, cli],
  'protocol': 'tap',
  'suite': 'window',
  'timeout': 600,
}
