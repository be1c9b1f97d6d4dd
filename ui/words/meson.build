words_sources = files('joint-marks.c', 'joint-words.c', 'words.c')
