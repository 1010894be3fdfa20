sample_uses = [live_dep, support_dep]
sample_dep = declare_dependency(
  link_with: static_library('sample', 'sample.c', dependencies: sample_uses),
  dependencies: sample_uses,
)

foreach name : ['monitor', 'stepping', 'history', 'save-state', 'checks', 'inspection', 'commands']
  test('debug-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [sample_dep, formats_dep]),
    env: test_env,
    depends: cli,
    protocol: 'tap',
    timeout: 300,
  )
endforeach
