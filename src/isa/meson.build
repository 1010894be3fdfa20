isa_sources = files(
  'environment-symbols.c',
  'gpl-table.c',
  'gpl-timing.c',
  'gpl.c',
  'names.c',
  'text.c',
  'tms9900-table.c',
  'tms9900.c',
)
isa_uses = [base_dep]
isa_lib = static_library('isa', isa_sources, config_h,
  dependencies: isa_uses,
  implicit_include_directories: false,
)
isa_dep = declare_dependency(link_with: isa_lib, dependencies: isa_uses)
