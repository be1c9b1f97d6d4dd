/* Assemblies that refer to other files, and how the cache follows those. */
#include "core/base/error.h"
#include "tests/model/sketch.h"
#include "tests/support/support.h"

#include <glib/gstdio.h>

static char *
write_referring (const char *name, const char *reference)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");

  sketch_shift (sketch, top, sketch_part (sketch, "base"), 0);
  sketch_shift (sketch, top, sketch_external (sketch, "guest", reference), 10);
  return sketch_write (sketch, name);
}

static char *
write_part (const char *name, bool inches)
{
  g_autoptr (Sketch) sketch = sketch_new ();

  sketch_product (sketch, "brick", inches ? sketch->inches : sketch->millimetres,
                  (guint[]){ sketch_brick (sketch, ""), 0 });
  return sketch_write (sketch, name);
}

static void
assert_guest_at (const char *path, Vec3 centroid)
{
  g_autoptr (Model) model = open_path (path, NULL);

  g_assert_cmpuint (model->n_warnings, ==, 0);
  assert_centroid (model, "guest", centroid);
}

static void
assert_guest_absent (const char *path, const char *words)
{
  g_autoptr (Model) model = open_path (path, NULL);

  g_assert_cmpuint (model->n_parts, ==, 1);
  g_assert_cmpuint (model->n_warnings, ==, 1);
  assert_warned (model, "guest", words);
}

static void
test_spellings (void)
{
  static const char *const spellings[] = { "parts/pin.stp", "PARTS\\\\Pin.STP", ".\\parts\\pin.stp",
                                           "C:\\\\Users\\\\me\\\\Beside.stp" };

  g_free (write_part ("job/parts/pin.stp", false));
  g_free (write_part ("job/beside.stp", false));
  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autofree char *path = write_referring ("job/top.stp", spellings[i]);
      assert_guest_at (path, vec3 (10.5, 1, 1.5));
    }
}

static void
test_packed (void)
{
  g_autofree char *path = write_referring ("top.stp", "pin.stp.gz");
  g_autofree char *plain = write_part ("pin.stp", false);
  g_autofree char *text = NULL;
  g_autoptr (GZlibCompressor) gzip = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  char packed[1 << 16];
  gsize length = 0, read = 0, written = 0;

  g_assert_true (g_file_get_contents (plain, &text, &length, NULL));
  g_assert_cmpint (g_converter_convert (G_CONVERTER (gzip), text, length, packed, sizeof packed,
                                        G_CONVERTER_INPUT_AT_END, &read, &written, NULL),
                   ==, G_CONVERTER_FINISHED);
  g_free (write_bytes ("pin.stp.gz", packed, (gssize) written));
  assert_guest_at (path, vec3 (10.5, 1, 1.5));
}

static void
test_nested (void)
{
  g_autofree char *path = write_referring ("job/top.stp", "sub/inner.stp");

  g_free (write_referring ("job/sub/inner.stp", "../pin.stp"));
  g_free (write_part ("job/pin.stp", false));
  assert_guest_at (path, vec3 (20.5, 1, 1.5));
}

static void
test_cache_follows_the_files (void)
{
  g_autofree char *path = write_referring ("top.stp", "pin.stp");

  assert_guest_absent (path, "“pin.stp” is missing");

  g_autofree char *pin = write_part ("pin.stp", false);
  assert_guest_at (path, vec3 (10.5, 1, 1.5));
  g_free (write_part ("pin.stp", true));
  assert_guest_at (path, vec3 (22.7, 25.4, 38.1));
  g_free (write_bytes ("pin.stp", "hello", -1));
  assert_guest_absent (path, "pin.stp: it is not a STEP");
  g_unlink (pin);
  assert_guest_absent (path, "is missing");
}

static void
test_outside_needs_leave (void)
{
  g_autofree char *outside = write_part ("job-other/pin.stp", false);
  g_autofree char *link = support_path ("job/link.stp");
  const char *const spellings[] = { "../job-other/pin.stp", outside, "link.stp" };

  g_assert_cmpint (symlink (outside, link), ==, 0);
  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autofree char *path = write_referring ("job/top.stp", spellings[i]);
      g_autoptr (Model) allowed = open_path (path, &(OpenOptions){ .allow_outside_files = true });

      g_assert_cmpuint (allowed->n_parts, ==, 2);
      assert_guest_absent (path, "outside the assembly's folder");
    }
}

static void
test_cycle_of_files (void)
{
  g_autofree char *path = write_referring ("a.stp", "b.stp");

  g_free (write_referring ("b.stp", "a.stp"));
  assert_refused (path, TENON_ERROR_READ, "contains itself");
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/references/spellings", test_spellings);
  g_test_add_func ("/references/packed", test_packed);
  g_test_add_func ("/references/nested", test_nested);
  g_test_add_func ("/references/cache-follows-the-files", test_cache_follows_the_files);
  g_test_add_func ("/references/outside-needs-leave", test_outside_needs_leave);
  g_test_add_func ("/references/cycle-of-files", test_cycle_of_files);
  return g_test_run ();
}
