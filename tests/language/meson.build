language_fixture = static_library('language-fixture', 'fixture.c',
  dependencies: [language_dep, support_dep],
)

foreach name : ['text', 'symbols', 'assistance', 'snippets', 'convert', 'damaged']
  test('language-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name),
      dependencies: [language_dep, support_dep],
      link_with: language_fixture,
    ),
    depends: [cli, reference_pages],
    env: test_env,
    protocol: 'tap',
  )
endforeach
