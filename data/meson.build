install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0' / 'schemas')
schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')

# A build folder links to these, so that the programs find them before they are installed.
foreach folder : ['examples', 'styles', 'templates']
  install_subdir(folder, install_dir: datadir / meson.project_name())
  run_command('ln', '-sfn', meson.current_source_dir() / folder, meson.current_build_dir() / folder,
    check: true,
  )
endforeach

desktop_file = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo_file = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)
install_data(app_id + '.xml', install_dir: datadir / 'mime' / 'packages')
install_data('..' / 'ui' / 'icons' / 'scalable' / 'apps' / app_id + '.svg',
  install_dir: datadir / 'icons' / 'hicolor' / 'scalable' / 'apps',
)
