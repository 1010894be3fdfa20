write_reference = executable('write-reference',
  '../../src/language/reference/write-reference.c',
  dependencies: language_dep,
)

reference_pages = custom_target('reference-pages',
  output: [
    'reference-9900.page',
    'reference-directives.page',
    'reference-gpl.page',
    'reference-routines.page',
    'reference-scratchpad.page',
  ],
  command: [write_reference, '@OUTDIR@'],
  build_by_default: true,
)
