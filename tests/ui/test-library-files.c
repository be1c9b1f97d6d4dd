/* Library mode and the disk: import, export, shared folders and broken files. */
#include "core/base/paths.h"
#include "core/library/files.h"
#include "tests/support/definitions.h"
#include "tests/support/support.h"
#include "tests/ui/library-steps.h"
#include "tests/ui/pinned-plate.h"

#include <glib/gstdio.h>

static const char *
description_of (TenonWindow *window, const char *name)
{
  const LibraryEntry *entry = library_entry (window, name);

  return entry == NULL ? NULL : entry->definition->description;
}

static char *
write_theirs (const char *file, const char *const *names)
{
  g_autoptr (GPtrArray) definitions = g_ptr_array_new_with_free_func ((GDestroyNotify) definition_unref);
  char *path = support_path (file);

  for (const char *const *name = names; *name != NULL; name++)
    g_ptr_array_add (definitions, support_definition (*name, "Theirs"));
  g_assert_true (
      library_file_write ((const Definition *const *) definitions->pdata, definitions->len, path, NULL));
  return path;
}

static void
answer (const char *heading, const char *button)
{
  harness_wait_until (harness_shows (NULL, heading));
  harness_click (harness_find_text (library_dialog ("clash"), button));
}

static void
test_import_asks (void)
{
  g_autofree char *path = write_theirs ("theirs.xml", (const char *[]){ "<a>", "bee", "cat", "dog", NULL });

  harness_forget ();
  library_give ("<a>", "Mine");
  library_give ("bee", "Mine");
  library_give ("cat", "Mine");

  TenonWindow *window = library_open (NULL);
  harness_click (harness_find (window, "library-import"));
  library_choose (path);
  answer ("Replace “<a>”?", "Replace");
  answer ("Replace “Bee”?", "Cancel");

  g_autoptr (Library) untouched = library_load ();
  g_assert_cmpstr (library_find (untouched, "<a>")->definition->description, ==, "Mine");
  g_assert_null (library_find (untouched, "dog"));

  tenon_library_page_import (library_page (window), (const char *[]){ path, NULL });
  answer ("Replace “<a>”?", "Replace");
  answer ("Replace “Bee”?", "Keep Both");
  answer ("Replace “Cat”?", "Skip");
  harness_wait_until (library_entry (window, "dog") != NULL
                      && harness_shows (window, "3 definitions imported"));
  g_assert_cmpstr (description_of (window, "<a>"), ==, "Theirs");
  g_assert_cmpstr (description_of (window, "bee"), ==, "Mine");
  g_assert_cmpstr (description_of (window, "bee_2"), ==, "Theirs");
  g_assert_cmpstr (description_of (window, "cat"), ==, "Mine");

  tenon_library_page_import (library_page (window), (const char *[]){ path, NULL });
  harness_click (harness_find (library_dialog ("clash"), "for-all"));
  answer ("Replace “Bee”?", "Replace");
  harness_wait_until (g_str_equal (description_of (window, "cat"), "Theirs"));
  g_assert_cmpstr (description_of (window, "bee"), ==, "Theirs");
  harness_close (window);
}

static void
test_import_broken (void)
{
  g_autofree char *path = support_write ("torn.nrep", "\n#1 = ASU_FACE_REFERENCE ('a', 'wobbly', '$');\n");

  harness_forget ();

  TenonWindow *window = library_open (NULL);
  tenon_library_page_import (library_page (window), (const char *[]){ path, NULL });
  harness_assert_shows (library_dialog ("error"), "Nothing Was Imported");
  harness_assert_shows (library_dialog ("error"), "torn.nrep:2: ");
  harness_click (harness_find_text (library_dialog ("error"), "Close"));
  harness_close (window);
}

static Library *
load_file (const char *path)
{
  Library *library = library_load_paths ((const char *[]){ path, NULL }, NULL);

  g_assert_nonnull (library);
  g_assert_cmpuint (library->problems->len, ==, 0);
  return library;
}

static void
test_export (void)
{
  g_autofree char *all_path = support_path ("all.xml");
  g_autofree char *some_stem = support_path ("some");
  g_autofree char *some_path = support_path ("some.nrep");

  harness_forget ();
  library_give ("zebra", "Striped");
  library_give ("okapi", "Striped too");

  TenonWindow *window = library_open (NULL);
  harness_click (harness_find (window, "library-export"));
  harness_click (harness_find_text (NULL, "All as XML…"));
  library_choose (all_path);
  harness_wait_until (harness_shows (window, "exported to all.xml"));

  g_autoptr (Library) all = load_file (all_path);
  g_autofree char *xml = support_read (all_path);
  g_assert_cmpuint (all->entries->len, ==,
                    tenon_document_get_library (tenon_window_get_document (window))->entries->len);
  g_assert_true (g_str_has_prefix (xml, "<?xml"));

  library_search (window, "striped");
  harness_press (window, "ctrl+a");
  harness_press (window, "ctrl+shift+e");
  library_choose (some_stem);
  harness_wait_until (harness_shows (window, "2 definitions exported to some.nrep"));

  /* The chooser has not asked about the name with its suffix, so that file stays. */
  library_search (window, "zebra");
  harness_press (window, "ctrl+shift+e");
  library_choose (some_stem);
  harness_assert_shows (library_dialog ("error"), "exists already");
  harness_click (harness_find_text (library_dialog ("error"), "Close"));

  g_autoptr (Library) some = load_file (some_path);
  g_assert_cmpuint (some->entries->len, ==, 2);
  g_assert_nonnull (library_find (some, "okapi"));
  harness_close (window);
}

static guint
count_matches (TenonWindow *window, const char *name)
{
  const Recognition *recognition = tenon_document_get_recognition (tenon_window_get_document (window));
  guint count = 0;

  for (guint i = 0; i < recognition->matches->len; i++)
    count += g_str_equal (recognition_match (recognition, i)->definition->name, name);
  return count;
}

static void
test_shared_folder (void)
{
  g_autofree char *share = support_path ("R&D");
  g_autofree char *below = support_path ("R&D/pins");
  g_autofree char *file = support_path ("R&D/pins/peg.nrep");

  harness_forget ();
  g_assert_cmpint (g_mkdir_with_parents (below, 0700), ==, 0);

  TenonWindow *window = library_open (pinned_plate_path ());
  TenonDocument *document = tenon_window_get_document (window);
  harness_press (window, "ctrl+shift+l");
  harness_click (harness_find (library_dialog ("folders"), "add-folder"));
  library_choose (share);
  library_dialog ("remove-folder");
  harness_assert_shows (library_dialog ("folders"), "/R&D");
  harness_press (library_dialog ("folders"), "Escape");

  /* A colleague saves a definition while the user looks at the model. */
  harness_click (harness_find (window, "mode-inspect"));
  g_autoptr (Definition) peg = definition_copy (library_entry (window, "pin_in_hole")->definition);
  g_free (peg->name);
  peg->name = g_strdup ("peg");
  g_assert_true (library_file_write ((const Definition *[]){ peg }, 1, file, NULL));
  harness_wait_until (count_matches (window, "peg") == 2);

  g_ptr_array_add (peg->conditions, g_strdup ("engagement > 8 mm"));
  g_assert_true (library_file_write ((const Definition *[]){ peg }, 1, file, NULL));
  harness_wait_until (count_matches (window, "peg") == 1);
  harness_click (harness_find (window, "mode-library"));
  harness_assert_shows (harness_find (window, "peg"), "Shared: pins\n1 match");

  harness_click (harness_find (window, "library-folders"));
  harness_click (library_dialog ("remove-folder"));
  harness_wait_until (count_matches (window, "peg") == 0);
  g_assert_null (tenon_document_get_library (document)->folders[0]);
  g_assert_true (g_file_test (file, G_FILE_TEST_EXISTS));
  harness_close (window);
}

static void
test_broken_file (void)
{
  g_autofree char *file = paths_user_data ("library/torn.nrep");

  harness_forget ();

  /* The user's folder does not exist yet. */
  TenonWindow *window = library_open (NULL);
  g_assert_null (harness_lookup (window, "library-problems"));
  library_give ("sound", "Fine");
  g_assert_true (
      g_file_set_contents (file, "\n\n#1 = ASU_FACE_REFERENCE ('a', '<wobbly>', '$');\n", -1, NULL));
  harness_assert_shows (library_dialog ("library-problems"), "torn.nrep:3: ");
  harness_assert_shows (library_dialog ("library-problems"), "<wobbly>");
  harness_assert_shows (library_dialog ("sound"), "Fine");

  g_assert_cmpint (g_remove (file), ==, 0);
  harness_wait_until (harness_lookup (window, "library-problems") == NULL);
  harness_close (window);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_test_add_func ("/library-files/import-asks", test_import_asks);
  g_test_add_func ("/library-files/import-broken", test_import_broken);
  g_test_add_func ("/library-files/export", test_export);
  g_test_add_func ("/library-files/shared-folder", test_shared_folder);
  g_test_add_func ("/library-files/broken-file", test_broken_file);
  return harness_run ();
}
