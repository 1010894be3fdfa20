make_image = executable('make-image', 'tools/make-image.c', config_h, dependencies: asm_dep)

# Each becomes gw_image_NAME of images.h: its source in rom/, and the byte for its gaps.
firmware_images = {
  'console_rom': ['console.a99', 'noise'],
  'console_grom': ['console.gpl', '1F'],
  'card': ['card.a99', '00'],
  'editor_assembler': ['editor-assembler.a99', '00'],
  'mini_memory': ['mini-memory.a99', '00'],
  'launcher': ['launcher.gpl', '00'],
}

firmware_sources = files(
  'dumps.c',
  'environment/environment.c',
  'files/disk-catalog.c',
  'files/disk-subprograms.c',
  'files/disk.c',
  'files/pab.c',
  'files/printer.c',
  'files/tape.c',
  'float/real-functions.c',
  'float/real-text.c',
  'float/real.c',
  'float/routines.c',
  'float/timing.c',
  'fonts.c',
  'gpl/data.c',
  'gpl/format.c',
  'gpl/interpreter.c',
  'gpl/operand.c',
  'gpl/special.c',
  'interrupt.c',
  'keyboard.c',
  'machine.c',
  'routines.c',
  'run.c',
  'services.c',
  'sound-list.c',
  'start.c',
  'traps.c',
)
rom_sources = files(
  'rom/card.a99',
  'rom/console.a99',
  'rom/console.gpl',
  'rom/editor-assembler.a99',
  'rom/emblem.font',
  'rom/large-capitals.font',
  'rom/launcher.gpl',
  'rom/lower-case.font',
  'rom/menu.gpl',
  'rom/mini-memory.a99',
  'rom/services.gpl',
  'rom/small-capitals.font',
  'rom/utilities.a99',
)
foreach name, image : firmware_images
  firmware_sources += custom_target(name,
    input: 'rom' / image[0],
    output: 'image-@0@.c'.format(name),
    depend_files: rom_sources,
    command: [make_image, name, image[1], '@INPUT@', '@OUTPUT@'],
  )
endforeach

firmware_uses = [console_dep]
firmware_lib = static_library('firmware', firmware_sources, config_h,
  dependencies: firmware_uses,
  implicit_include_directories: false,
)
firmware_dep = declare_dependency(link_with: firmware_lib, dependencies: firmware_uses)
