asm_support = static_library('asm-support', 'assemble.c', dependencies: [asm_dep, support_dep])

foreach name : ['cases', 'cli', 'conformance', 'files', 'lexer', 'library', 'limits', 'objects', 'result', 'round-trip']
  test('asm-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name),
      link_with: asm_support,
      dependencies: [asm_dep, support_dep],
    ),
    depends: cli,
    env: test_env,
    protocol: 'tap',
    timeout: 120,
  )
endforeach
