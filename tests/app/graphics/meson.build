foreach name : ['first-game', 'editors', 'any-order']
  test('window-graphics-' + name, window_test,
    args: [executable('test-' + name, 'test-@0@.c'.format(name), 'pointer.c', dependencies: [driver_dep, graphics_rig_dep])],
    kwargs: window_test_options,
  )
endforeach
