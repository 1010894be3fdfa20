export_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
export_uses = [project_dep, disasm_dep, firmware_dep]
export_lib = static_library('export', export_sources, config_h,
  dependencies: export_uses,
  implicit_include_directories: false,
)
export_dep = declare_dependency(link_with: export_lib, dependencies: export_uses)
