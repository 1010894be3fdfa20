support_include = include_directories('..')
support_dep = declare_dependency(
  link_with: static_library('support', 'support.c',
    dependencies: base_dep,
    include_directories: support_include,
  ),
  include_directories: support_include,
  dependencies: base_dep,
)
