test('examples',
  executable('test-examples', 'test-examples.c', dependencies: [core_deps, support_dep]),
  env: test_env,
  depends: cli,
  protocol: 'tap',
  timeout: 300,
)
