rig_sources = files('rig.c')
foreach name : ['formats', 'real', 'disk', 'tape-and-printer', 'environment']
  test('services-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), rig_sources,
      dependencies: [devices_dep, asm_dep, support_dep],
    ),
    env: test_env,
    protocol: 'tap',
  )
endforeach

test('services-programs',
  executable('test-programs', 'test-programs.c', dependencies: [base_dep, support_dep]),
  depends: cli,
  env: test_env,
  protocol: 'tap',
)
