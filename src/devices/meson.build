devices_sources = files(
  'devices.c',
  'drive.c',
  'folder.c',
  'journal.c',
  'recorder.c',
)
devices_uses = [firmware_dep, formats_dep]
devices_lib = static_library('devices', devices_sources, config_h,
  dependencies: devices_uses,
  implicit_include_directories: false,
)
devices_dep = declare_dependency(link_with: devices_lib, dependencies: devices_uses)
