test('isa',
  executable('test-isa', 'test-isa.c', dependencies: isa_dep),
  env: test_env,
  protocol: 'tap',
)
