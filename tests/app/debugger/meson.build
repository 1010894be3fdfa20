test('window-debugger', window_test,
  args: [executable('test-debugger', 'test-debugger.c', dependencies: driver_dep)],
  kwargs: window_test_options,
)
