ui_sources += files(
  'document-jobs.c',
  'document-still.c',
  'document.c',
  'error-dialog.c',
  'job.c',
  'match-set.c',
  'recent.c',
  'settings.c',
)
