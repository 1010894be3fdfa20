test('window-tutorial', window_test,
  args: [executable('test-tutorial', 'test-tutorial.c', '../graphics/pointer.c', dependencies: [driver_dep, graphics_rig_dep])],
  kwargs: window_test_options,
)
