foreach name : ['documents', 'files', 'recovery', 'create', 'typist']
  test('project-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [core_deps, support_dep]),
    env: test_env,
    depends: cli,
    protocol: 'tap',
    timeout: 120,
  )
endforeach
