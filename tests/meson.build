test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'GROMWELL_CLI': cli.full_path(),
  'GSETTINGS_BACKEND': 'memory',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
})

subdir('support')
subdir('base')
subdir('isa')
subdir('asm')
subdir('disasm')
subdir('chips')
subdir('console')
subdir('services')
subdir('graphics')
subdir('sound')
subdir('project')
subdir('build')
subdir('export')
subdir('language')
subdir('debug')
subdir('examples')
subdir('data')
subdir('fuzz')
subdir('app')
subdir('bench')
