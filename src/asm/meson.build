asm_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
asm_uses = [isa_dep]
asm_lib = static_library('asm', asm_sources, config_h,
  dependencies: asm_uses,
  implicit_include_directories: false,
)
asm_dep = declare_dependency(link_with: asm_lib, dependencies: asm_uses)
