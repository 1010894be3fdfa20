project_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
project_uses = [asm_dep, assets_dep, formats_dep]
project_lib = static_library('project', project_sources, config_h,
  dependencies: project_uses,
  implicit_include_directories: false,
)
project_dep = declare_dependency(link_with: project_lib, dependencies: project_uses)
