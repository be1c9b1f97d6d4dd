test_programs += ['library/comments', 'library/library', 'library/starter']
