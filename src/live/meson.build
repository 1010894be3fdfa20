live_sources = files(
  'live-graphics.c',
  'live-sounds.c',
  'origins.c',
  'target.c',
)
live_uses = [project_dep, debug_dep]
live_lib = static_library('live', live_sources, config_h,
  dependencies: live_uses,
  implicit_include_directories: false,
)
live_dep = declare_dependency(link_with: live_lib, dependencies: live_uses)
