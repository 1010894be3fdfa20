chips_sources = files(
  'grom.c',
  'tms9900.c',
  'tms9901.c',
  'tms9918a-draw.c',
  'tms9918a-sprites.c',
  'tms9918a.c',
  'tms9919-synth.c',
  'tms9919.c',
)
chips_uses = [isa_dep]
chips_lib = static_library('chips', chips_sources, config_h,
  dependencies: chips_uses,
  implicit_include_directories: false,
)
chips_dep = declare_dependency(link_with: chips_lib, dependencies: chips_uses)
