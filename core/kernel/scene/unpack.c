#include "core/kernel/scene/unpack.h"

#include "core/base/decode.h"
#include "core/base/error.h"
#include "core/model/model-limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>
#include <stdbool.h>
#include <string.h>

typedef struct archive Archive;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Archive, archive_read_free)

static bool
starts_with (const GByteArray *bytes, const char *start)
{
  return bytes->len >= strlen (start) && memcmp (bytes->data, start, strlen (start)) == 0;
}

static GByteArray *
fail_damaged (Archive *archive, GError **error)
{
  const char *cause = archive_error_string (archive);

  g_set_error (error, TENON_ERROR, TENON_ERROR_READ, _ ("the packed file is damaged or cut off (%s)"),
               cause != NULL ? cause : "?");
  return NULL;
}

static GByteArray *
read_entry (Archive *archive, size_t packed_size, GError **error)
{
  uint64_t most =
      CLAMP (packed_size * LIMIT_PACKING_RATIO, LIMIT_PACKING_RATIO_FROM_BYTES, LIMIT_UNPACKED_BYTES);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  guint8 chunk[1 << 16];
  la_ssize_t count;

  while ((count = archive_read_data (archive, chunk, sizeof chunk)) > 0)
    {
      if (bytes->len + (uint64_t) count > most)
        {
          g_autofree char *limit = g_format_size_full (most, G_FORMAT_SIZE_IEC_UNITS);
          g_set_error (error, TENON_ERROR, TENON_ERROR_LIMIT, _ ("it unpacks to more than the limit of %s"),
                       limit);
          return NULL;
        }
      g_byte_array_append (bytes, chunk, (guint) count);
    }
  return count < 0 ? fail_damaged (archive, error) : g_steal_pointer (&bytes);
}

/* 0 for what cannot be the model, such as the shadow files that macOS adds; 2 for a name that suggests it. */
static int
entry_rank (struct archive_entry *entry)
{
  static const char *const extensions[] = { ".stp", ".step", ".p21", ".igs", ".iges", ".brep" };
  const char *path = archive_entry_pathname (entry);
  g_autofree char *lower = g_ascii_strdown (path != NULL ? path : "", -1);
  g_autofree char *name = g_path_get_basename (lower);

  if (archive_entry_filetype (entry) != AE_IFREG || g_str_has_prefix (name, "._"))
    return 0;
  for (guint i = 0; i < G_N_ELEMENTS (extensions); i++)
    if (g_str_has_suffix (name, extensions[i]))
      return 2;
  return 1;
}

static Archive *
open_archive (const GByteArray *packed, bool zip)
{
  Archive *archive = archive_read_new ();

  if (zip)
    archive_read_support_format_zip (archive);
  else
    {
      archive_read_support_filter_gzip (archive);
      archive_read_support_format_raw (archive);
    }
  archive_read_open_memory (archive, packed->data, packed->len);
  return archive;
}

static bool
next_entry (Archive *archive, struct archive_entry **entry)
{
  int status = archive_read_next_header (archive, entry);

  return status == ARCHIVE_OK || status == ARCHIVE_WARN;
}

static GByteArray *
extract (const GByteArray *packed, bool zip, GError **error)
{
  g_autoptr (Archive) listing = open_archive (packed, zip);
  struct archive_entry *entry;
  guint counts[3] = { 0, !zip, 0 };

  while (zip && next_entry (listing, &entry))
    counts[entry_rank (entry)]++;

  int rank = counts[2] > 0 ? 2 : 1;
  if (counts[rank] > 1)
    {
      g_set_error_literal (error, TENON_ERROR, TENON_ERROR_READ,
                           _ ("the archive holds several files; unpack it, and open the one you want"));
      return NULL;
    }

  g_autoptr (Archive) archive = open_archive (packed, zip);
  while (next_entry (archive, &entry))
    if (!zip || entry_rank (entry) == rank)
      return read_entry (archive, packed->len, error);
  return fail_damaged (archive, error);
}

static GByteArray *
narrow (GByteArray *bytes, const char *encoding, GError **error)
{
  gsize read = 0;
  gsize length = 0;

  if (encoding == NULL || g_str_equal (encoding, "UTF-8"))
    return g_byte_array_ref (bytes);

  char *text = g_convert ((const char *) bytes->data, bytes->len, "UTF-8", encoding, &read, &length, NULL);
  if (text != NULL && length <= LIMIT_UNPACKED_BYTES)
    return g_byte_array_new_take ((guint8 *) text, length);
  g_free (text);
  g_set_error (error, TENON_ERROR, TENON_ERROR_READ, _ ("it is not a STEP file, or its %s text is damaged"),
               encoding);
  return NULL;
}

static void
drop_byte_order_marks (GByteArray *bytes)
{
  guint marks = 0;

  while (marks + 3 <= bytes->len && memcmp (bytes->data + marks, "\xEF\xBB\xBF", 3) == 0)
    marks += 3;
  if (marks > 0)
    g_byte_array_remove_range (bytes, 0, marks);
}

GByteArray *
unpack (GByteArray *bytes, bool *is_unicode, GError **error)
{
  g_autoptr (GByteArray) taken = bytes;
  bool zip = starts_with (bytes, "PK\x03\x04");
  g_autoptr (GByteArray) plain =
      zip || starts_with (bytes, "\x1F\x8B") ? extract (bytes, zip, error) : g_byte_array_ref (taken);

  if (plain == NULL)
    return NULL;

  const char *declared = decode_declared_encoding ((const char *) plain->data, plain->len);
  GByteArray *text = narrow (plain, declared, error);
  *is_unicode = declared != NULL;
  if (text != NULL)
    drop_byte_order_marks (text);
  return text;
}
