foreach name : ['text', 'files']
  test('base-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [base_dep, support_dep]),
    env: test_env,
    protocol: 'tap',
  )
endforeach
