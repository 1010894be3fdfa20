console_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
console_uses = [chips_dep]
console_lib = static_library('console', console_sources, config_h,
  dependencies: console_uses,
  implicit_include_directories: false,
)
console_dep = declare_dependency(link_with: console_lib, dependencies: console_uses)
