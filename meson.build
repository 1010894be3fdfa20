project('gromwell', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'org.gromwell.Gromwell'
prefix = get_option('prefix')
datadir = prefix / get_option('datadir')

add_project_arguments(
  '-D_DEFAULT_SOURCE',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wmissing-prototypes',
  '-Wno-missing-field-initializers',
  language: 'c',
)

glib_dep = dependency('glib-2.0', version: '>= 2.74')
gio_dep = dependency('gio-2.0')
math_dep = cc.find_library('m')
zlib_dep = dependency('zlib')
zip_dep = dependency('libzip')
png_dep = dependency('libpng')
gtk_dep = dependency('gtk+-3.0', version: '>= 3.24')
sourceview_dep = dependency('gtksourceview-4')
sdl_dep = dependency('sdl2')

subdir('data')
subdir('ui')
subdir('src')
subdir('help')
subdir('po')
if get_option('tests')
  subdir('tests')
endif

# Everything but the tests.
alias_target('product', app, cli, schemas, manual, catalogues, desktop_file, metainfo_file)

gnome.post_install(glib_compile_schemas: true)
