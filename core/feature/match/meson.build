core_sources += files(
  'binding.c',
  'collector.c',
  'explain.c',
  'match.c',
  'members.c',
  'nest.c',
  'plan.c',
  'recognize.c',
  'same-search.c',
  'search.c',
  'seeds.c',
  'shortlist.c',
)
