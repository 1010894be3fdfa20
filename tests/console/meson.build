rig_dep = declare_dependency(
  link_with: static_library('rig', 'rig.c', dependencies: [firmware_dep, asm_dep]),
  include_directories: include_directories('.'),
  dependencies: [firmware_dep, asm_dep],
)

foreach name : ['board', 'machine', 'firmware', 'gpl', 'dumps', 'random']
  test('console-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [rig_dep, support_dep]),
    env: test_env,
    protocol: 'tap',
  )
endforeach

# Recorded from a TI-99/4A with TI's firmware: all but the corners in MAME 0.251.
foreach name : [
  'console-corners',
  'console-interrupt',
  'console-keyboard',
  'console-linkage',
  'cpu-instructions',
  'cpu-ports',
  'float-arithmetic',
  'float-conversion',
  'float-functions',
  'gpl-addressing',
  'gpl-arithmetic',
  'gpl-coincidence',
  'gpl-control',
  'gpl-format',
  'gpl-move',
  'gpl-programs',
  'vdp-pictures',
]
  test('cases-' + name, cli, args: ['test', files('cases' / name + '.gws')], env: test_env)
endforeach
