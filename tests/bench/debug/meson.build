bench_debug = executable('bench-debug', 'bench-debug.c', dependencies: sample_dep)

foreach name, source : {
  'gpl-mix': files('../console/gpl-mix.gpl'),
  'cpu-mix': files('../console/cpu-mix.a99'),
  'churn': files('churn.a99'),
}
  benchmark('debug-' + name, bench_debug, args: source, timeout: 300)
endforeach
