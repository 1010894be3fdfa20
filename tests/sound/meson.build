foreach name : ['chip']
  test('sound-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [chips_dep]),
    env: test_env,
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
