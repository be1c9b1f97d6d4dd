# A harness is fuzz-NAME.c with its seeds in seeds/NAME/. Each row: name, mutations in a test run, other sources.
harnesses = [
  ['step', 10000, [reading_sources, 'stand-in.c']],
  ['cache', 10000, [reading_sources, 'stand-in.c']],
  ['expression', 20000, []],
  ['nrep', 5000, ['round-trip.c']],
  ['xml', 5000, ['round-trip.c']],
]

# With clang, `ninja libfuzzer-NAME` builds the same harness for long runs.
sanitizers = ['-fsanitize=address,undefined,float-cast-overflow', '-fno-sanitize-recover=all', '-g']
has_libfuzzer = cc.get_id() == 'clang'
coverage = has_libfuzzer ? ['-fsanitize=fuzzer-no-link'] : []
checked_options = {
  'c_args': sanitizers + coverage,
  'include_directories': root_include,
  'dependencies': [core_deps, archive_dep],
  'override_options': ['optimization=1', 'b_lundef=false'],
  'build_by_default': false,
}

if cc.has_multi_link_arguments(sanitizers)
  checked_core = static_library('checked-core', parsing_sources, kwargs: checked_options)
  foreach harness : harnesses
    name = harness[0]
    checked = static_library('checked-' + name, 'fuzz-@0@.c'.format(name), harness[2], kwargs: checked_options)
    linking = checked_options + {'link_whole': checked, 'link_with': [checked_core, core_lib]}
    test(
      'fuzz-' + name,
      executable('fuzz-' + name, 'driver.c', link_args: sanitizers, kwargs: linking),
      args: [harness[1].to_string(), meson.current_source_dir() / 'seeds' / name],
      env: {'G_SLICE': 'always-malloc', 'LC_ALL': 'C.UTF-8'},
      suite: 'fuzz',
      depends: runtime_targets,
      timeout: 600,
    )
    if has_libfuzzer
      executable('libfuzzer-' + name, link_args: sanitizers + ['-fsanitize=fuzzer'], kwargs: linking)
    endif
  endforeach
endif
