debug_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
debug_uses = [firmware_dep, asm_dep, zlib_dep]
debug_lib = static_library('debug', debug_sources, config_h,
  dependencies: debug_uses,
  implicit_include_directories: false,
)
debug_dep = declare_dependency(link_with: debug_lib, dependencies: debug_uses)
