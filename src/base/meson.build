base_sources = files(
  'cartridge.c',
  'error.c',
  'files.c',
  'header.c',
  'install.c',
  'program.c',
  'text.c',
)
base_uses = [glib_dep, gio_dep, math_dep, declare_dependency(include_directories: src_include)]
base_lib = static_library('base', base_sources, config_h,
  dependencies: base_uses,
  implicit_include_directories: false,
)
base_dep = declare_dependency(link_with: base_lib, dependencies: base_uses)
