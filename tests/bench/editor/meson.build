benchmark('editor', window_test,
  args: executable('bench-editor', 'bench-editor.c', dependencies: driver_dep),
  env: test_env,
  depends: schemas,
  timeout: 600,
  verbose: true,
)
benchmark('playing', window_test,
  args: executable('bench-playing', 'bench-playing.c', dependencies: driver_dep),
  env: test_env,
  depends: schemas,
  timeout: 120,
  verbose: true,
)
