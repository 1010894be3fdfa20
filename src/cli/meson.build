cli_sources = files(run_command(list_files, '*.c', check: true).stdout().split())
cli = executable('gromwell-cli', cli_sources,
  dependencies: core_deps,
  implicit_include_directories: false,
  install: true,
)
