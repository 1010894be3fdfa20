benchmark('sound', executable('bench-sound', 'bench-sound.c', dependencies: export_dep))
