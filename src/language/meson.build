language_sources = files(run_command(list_files, '*.c', '!', '-path', './reference/*', check: true).stdout().split())
language_uses = [project_dep]
language_lib = static_library('language', language_sources, config_h,
  dependencies: language_uses,
  implicit_include_directories: false,
)
language_dep = declare_dependency(link_with: language_lib, dependencies: language_uses)
