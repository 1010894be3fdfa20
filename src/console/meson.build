console_sources = files(
  'bus.c',
  'console.c',
  'cru.c',
  'keys.c',
  'typist.c',
  'video.c',
)
console_uses = [chips_dep]
console_lib = static_library('console', console_sources, config_h,
  dependencies: console_uses,
  implicit_include_directories: false,
)
console_dep = declare_dependency(link_with: console_lib, dependencies: console_uses)
