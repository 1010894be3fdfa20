disasm_sources = files(
  'disassembler.c',
  'trace-9900.c',
  'trace-gpl.c',
  'trace.c',
  'writer.c',
)
disasm_uses = [isa_dep]
disasm_lib = static_library('disasm', disasm_sources, config_h,
  dependencies: disasm_uses,
  implicit_include_directories: false,
)
disasm_dep = declare_dependency(link_with: disasm_lib, dependencies: disasm_uses)
