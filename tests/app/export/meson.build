test('window-export', window_test,
  args: [executable('test-export', 'test-export.c', dependencies: driver_dep)],
  kwargs: window_test_options,
)
