ui_files = run_command(list_files, '*', '!', '-name', 'meson.build', '!', '-name', '*.in', check: true).stdout().split()

ui_entries = []
foreach name : ui_files
  ui_entries += '<file>@0@</file>'.format(name)
endforeach
ui_manifest = configure_file(
  input: 'ui.gresource.xml.in',
  output: 'ui.gresource.xml',
  configuration: {'FILES': '\n'.join(ui_entries)},
)
ui_resources = gnome.compile_resources('ui-resources', ui_manifest,
  source_dir: '.',
  c_name: 'gw_ui',
  extra_args: '--manual-register',
)
