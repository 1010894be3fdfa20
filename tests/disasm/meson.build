test('disasm',
  executable('test-disasm', 'test-disasm.c', dependencies: [asm_dep, disasm_dep, support_dep]),
  depends: cli,
  env: test_env,
  protocol: 'tap',
  timeout: 180,
)
