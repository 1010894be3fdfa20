graphics_rig_uses = [live_dep, support_dep]
graphics_rig_dep = declare_dependency(
  link_with: static_library('graphics-rig', 'rig.c', dependencies: graphics_rig_uses),
  dependencies: graphics_rig_uses,
)

foreach name : ['painter', 'assets', 'coinc', 'usage', 'import', 'live']
  test('graphics-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: graphics_rig_dep),
    depends: cli,
    env: test_env,
    protocol: 'tap',
    timeout: 300,
  )
endforeach
