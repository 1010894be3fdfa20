subdir('reference')

pages = files(run_command(list_files, '*.page', '-path', './C/*', check: true).stdout().split())

# The pages as Yelp reads them, generated ones included, and the same as HTML.
manual = custom_target('manual',
  input: [pages, get_variable('reference_pages', [])],
  output: ['gromwell', 'html'],
  command: [find_program('make-manual'), find_program('yelp-build'), '@OUTPUT@', '@INPUT@'],
  install: true,
  install_dir: [datadir / 'help' / 'C', datadir / meson.project_name()],
)

install_man('gromwell.1', 'gromwell-cli.1')
