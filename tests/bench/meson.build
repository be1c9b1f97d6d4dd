# Each is built from bench-NAME.c into build/tests/bench/bench-NAME. docs/performance.md tells how to run them.
benchmark_programs = []

foreach name : benchmark_programs
  binary = executable('bench-' + name, 'bench-@0@.c'.format(name), dependencies: support_dep, build_by_default: false)
  benchmark(name, binary, env: test_env, timeout: 1800, depends: runtime_targets)
endforeach
