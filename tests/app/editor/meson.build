editor_window_fixture = static_library('editor-window-fixture', 'window.c', dependencies: driver_dep)

foreach name : ['typing', 'navigation', 'search']
  test('window-editor-' + name, window_test,
    args: executable('test-' + name, 'test-@0@.c'.format(name),
      dependencies: driver_dep,
      link_with: editor_window_fixture,
    ),
    kwargs: window_test_options,
  )
endforeach
