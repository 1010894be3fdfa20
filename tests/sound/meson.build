scores_dep = declare_dependency(
  link_with: static_library('scores', 'scores.c', dependencies: [export_dep, support_dep]),
  dependencies: [export_dep, live_dep, support_dep],
)

foreach name : ['chip', 'score', 'list', 'formats', 'program']
  test('sound-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: scores_dep),
    env: test_env,
    depends: cli,
    protocol: 'tap',
  )
endforeach

test('sound-jitter-buffer',
  executable('test-jitter-buffer', 'test-jitter-buffer.c', '../../src/app/audio/jitter-buffer.c',
    dependencies: base_dep,
  ),
  env: test_env,
  protocol: 'tap',
)
