foreach name : ['tms9900', 'tms9918a', 'tms9901', 'grom']
  test('chips-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: chips_dep),
    env: test_env,
    protocol: 'tap',
  )
endforeach
