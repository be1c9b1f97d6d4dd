# Each is built from bench-NAME.c into build/tests/bench/bench-NAME. docs/performance.md tells how to run them.
benchmark_programs = ['stages', 'answers', 'catalog']
benchmark_programs = ['adapt', 'stages', 'answers']

bench_lib = static_library('bench', 'bench.c', 'program.c', dependencies: support_dep, build_by_default: false)
benchmark_binaries = []

foreach name : benchmark_programs
  benchmark_binaries += executable(
    'bench-' + name,
    'bench-@0@.c'.format(name),
    link_with: bench_lib,
    dependencies: support_dep,
    build_by_default: false,
  )
endforeach
if is_variable('harness_lib')
  benchmark_binaries += executable(
    'bench-window',
    'bench-window.c',
    link_with: [bench_lib, harness_lib],
    dependencies: harness_deps,
    build_by_default: false,
  )
endif
alias_target('benchmarks', benchmark_binaries, runtime_targets)

bench_drawing = executable(
  'bench-drawing',
  ['bench-drawing.c', '../ui/pegboard.c'],
  dependencies: [render_dep, support_dep],
  build_by_default: false,
)
benchmark('drawing', bench_drawing, env: test_env, timeout: 1800, depends: runtime_targets)
