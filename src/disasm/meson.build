disasm_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
disasm_uses = [isa_dep]
disasm_lib = static_library('disasm', disasm_sources, config_h,
  dependencies: disasm_uses,
  implicit_include_directories: false,
)
disasm_dep = declare_dependency(link_with: disasm_lib, dependencies: disasm_uses)
