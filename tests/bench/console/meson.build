bench_console = executable('bench-console', 'bench-console.c', dependencies: rig_dep)

foreach name, source : {'gpl-mix': files('gpl-mix.gpl'), 'cpu-mix': files('cpu-mix.a99')}
  benchmark(name, bench_console, args: [source, '18000'])
  benchmark(name + '-with-output', bench_console, args: [source, '1800', 'output'])
endforeach
