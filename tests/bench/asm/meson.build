benchmark('asm',
  executable('bench-asm', 'bench-asm.c', dependencies: support_dep),
  env: test_env,
  depends: cli,
  timeout: 300,
  verbose: true,
)
