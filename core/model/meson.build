core_sources += files('blob.c', 'cache.c', 'kernel-process.c', 'model-files.c', 'model.c', 'source-file.c', 'warning.c')
core_deps += dependency('libxxhash', include_type: 'system').partial_dependency(compile_args: true, includes: true)
