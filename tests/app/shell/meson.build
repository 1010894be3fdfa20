foreach name : ['running', 'projects']
  test('window-' + name, window_test,
    args: [executable('test-' + name, 'test-@0@.c'.format(name), dependencies: driver_dep)],
    kwargs: window_test_options,
  )
endforeach

test('window-crash', window_test,
  args: [executable('test-crash', 'test-crash.c', dependencies: driver_dep), app],
  kwargs: window_test_options,
)

test('window-audit', window_test,
  args: [executable('test-audit', 'test-audit.c', dependencies: driver_dep)],
  kwargs: window_test_options + {'depends': [schemas, manual]},
)

test('window-help', window_test,
  args: [executable('test-help', 'test-help.c', dependencies: driver_dep)],
  kwargs: window_test_options + {'depends': [schemas, manual]},
)
