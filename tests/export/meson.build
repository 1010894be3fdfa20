foreach name : ['formats', 'export', 'damage']
  test('export-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: build_fixture_dep),
    depends: cli,
    env: test_env,
    protocol: 'tap',
    timeout: 180,
  )
endforeach
