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

# Recorded from a TI-99/4A with TI's firmware in MAME 0.251.
foreach script : run_command(list_files, '*.gws', check: true).stdout().split()
  test('cases-' + script.split('/')[-1].split('.')[0], cli, args: ['test', files(script)], env: test_env)
endforeach
