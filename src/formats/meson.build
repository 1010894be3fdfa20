formats_sources = files(
  'cartridge-file.c',
  'cartridge-image.c',
  'cassette.c',
  'disk-image.c',
  'gram-kracker.c',
  'import.c',
  'magellan-file.c',
  'magellan.c',
  'midi-arrange.c',
  'midi.c',
  'picture.c',
  'png.c',
  'program-file.c',
  'rpk.c',
  'tifiles.c',
  'vdp-data.c',
  'vgm.c',
  'wav.c',
  'zip.c',
)
formats_uses = [assets_dep, zlib_dep, zip_dep, png_dep]
formats_lib = static_library('formats', formats_sources, config_h,
  dependencies: formats_uses,
  implicit_include_directories: false,
)
formats_dep = declare_dependency(link_with: formats_lib, dependencies: formats_uses)
