isa_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
isa_uses = [base_dep]
isa_lib = static_library('isa', isa_sources, config_h,
  dependencies: isa_uses,
  implicit_include_directories: false,
)
isa_dep = declare_dependency(link_with: isa_lib, dependencies: isa_uses)
