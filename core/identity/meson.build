core_sources += files('design.c', 'locate.c', 'measures.c', 'part-mark.c', 'parts-list.c', 'spot.c')
