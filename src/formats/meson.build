formats_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
formats_uses = [assets_dep, zlib_dep, zip_dep, png_dep]
formats_lib = static_library('formats', formats_sources, config_h,
  dependencies: formats_uses,
  implicit_include_directories: false,
)
formats_dep = declare_dependency(link_with: formats_lib, dependencies: formats_uses)
