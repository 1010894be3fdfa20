firmware_sources = files(run_command(list_files, '*.c', '!', '-path', './tools/*', check: true).stdout().split())
firmware_uses = [console_dep]
firmware_lib = static_library('firmware', firmware_sources, config_h,
  dependencies: firmware_uses,
  implicit_include_directories: false,
)
firmware_dep = declare_dependency(link_with: firmware_lib, dependencies: firmware_uses)
