# Each target runs as a test on mutations of its seeds. Under Clang it is also a libFuzzer program:
#
#   CC=clang CFLAGS=-fsanitize=fuzzer-no-link meson setup build-fuzz -Db_sanitize=address,undefined -Db_lundef=false
#   ninja -C build-fuzz tests/fuzz/fuzz-9900
#   mkdir corpus && build-fuzz/tests/fuzz/fuzz-9900 -max_total_time=600 corpus tests/fuzz/seeds/9900

fuzz_common = static_library('fuzz-common', 'source.c', dependencies: asm_dep)
fuzz_driver = static_library('fuzz-driver', 'mutate.c', dependencies: glib_dep)

foreach name : ['gpl-ti', 'gpl-xdt', '9900', 'object']
  target = static_library('fuzz-target-' + name, 'fuzz-@0@.c'.format(name), dependencies: asm_dep)
  test('fuzz-' + name,
    executable('mutate-' + name, link_whole: [fuzz_driver, target], link_with: fuzz_common, dependencies: asm_dep),
    args: meson.current_source_dir() / 'seeds' / name,
    env: test_env,
    protocol: 'tap',
  )
  if cc.get_id() == 'clang'
    executable('fuzz-' + name,
      link_whole: target,
      link_with: fuzz_common,
      link_args: '-fsanitize=fuzzer',
      dependencies: asm_dep,
      build_by_default: false,
    )
  endif
endforeach
