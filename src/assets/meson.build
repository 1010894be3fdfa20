assets_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
assets_uses = [base_dep, chips_dep]
assets_lib = static_library('assets', assets_sources, config_h,
  dependencies: assets_uses,
  implicit_include_directories: false,
)
assets_dep = declare_dependency(link_with: assets_lib, dependencies: assets_uses)
