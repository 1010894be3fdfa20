test('app-sound', window_test,
  args: executable('test-sound-editor', 'test-sound-editor.c', dependencies: [driver_dep, scores_dep]),
  kwargs: window_test_options,
)
