test('data-validation', find_program('validate'),
  args: [meson.project_source_root(), meson.project_build_root()],
  depends: [desktop_file, metainfo_file, manual],
  timeout: 300,
)
test('data-translations', find_program('translations.py'),
  args: meson.project_source_root(),
  timeout: 300,
)
