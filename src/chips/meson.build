chips_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
chips_uses = [isa_dep]
chips_lib = static_library('chips', chips_sources, config_h,
  dependencies: chips_uses,
  implicit_include_directories: false,
)
chips_dep = declare_dependency(link_with: chips_lib, dependencies: chips_uses)
