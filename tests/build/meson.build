build_fixture_dep = declare_dependency(
  link_with: static_library('build-fixture', 'fixture.c', dependencies: export_dep),
  include_directories: '.',
  dependencies: [export_dep, support_dep],
)

foreach name : ['layout', 'assets', 'problems', 'settings']
  test('build-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: build_fixture_dep),
    env: test_env,
    protocol: 'tap',
  )
endforeach
