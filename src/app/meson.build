app_sources = files(run_command(list_files, '*.c', '!', '-path', './main.c', check: true).stdout().split())
app_uses = [core_deps, gtk_dep, sourceview_dep, sdl_dep]
app_lib = static_library('app', app_sources, ui_resources,
  dependencies: app_uses,
  implicit_include_directories: false,
)
app_dep = declare_dependency(link_with: app_lib, dependencies: app_uses)

app = executable('gromwell', 'main.c',
  dependencies: app_dep,
  implicit_include_directories: false,
  install: true,
)
