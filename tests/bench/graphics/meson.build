benchmark('map-drawing', window_test,
  args: executable('bench-map', 'bench-map.c', dependencies: [driver_dep, graphics_rig_dep]),
  env: {
    'G_TEST_SRCDIR': meson.current_source_dir() / '../..',
    'GROMWELL_SCREEN': '1920x1080',
    'GSETTINGS_BACKEND': 'memory',
  },
  depends: schemas,
  timeout: 300,
  verbose: true,
)
