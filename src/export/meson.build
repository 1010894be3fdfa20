export_sources = files(
  'cartridge-files.c',
  'check.c',
  'export.c',
  'from-cartridge.c',
  'loader.c',
  'program-files.c',
  'ram-image.c',
  'run-in.c',
  'sound-export.c',
  'sound-player.c',
  'write.c',
)
export_uses = [project_dep, disasm_dep, firmware_dep]
export_lib = static_library('export', export_sources, config_h,
  dependencies: export_uses,
  implicit_include_directories: false,
)
export_dep = declare_dependency(link_with: export_lib, dependencies: export_uses)
