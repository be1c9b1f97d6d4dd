#include "ui/render/picture.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <png.h>

GBytes *
picture_to_png (const Picture *picture, GError **error)
{
  png_image image = { .version = PNG_IMAGE_VERSION,
                      .width = picture->width,
                      .height = picture->height,
                      .format = PNG_FORMAT_RGBA };
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX (image);
  g_autofree void *memory = g_malloc (size);

  if (!png_image_write_to_memory (&image, memory, &size, 0, picture->pixels, 0, NULL))
    {
      g_set_error (error, TENON_ERROR, TENON_ERROR_GRAPHICS, _ ("The picture could not be encoded: %s"),
                   image.message);
      return NULL;
    }
  return g_bytes_new (memory, size);
}

void
picture_free (Picture *picture)
{
  g_free (picture->pixels);
  g_free (picture);
}
