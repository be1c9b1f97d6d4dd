#include "ui/render/offscreen.h"

#include "core/base/error.h"

#include <epoxy/egl.h>
#include <glib/gi18n.h>
#include <png.h>

struct Offscreen
{
  EGLDisplay display;
  EGLContext context;
  EGLenum api;
  Renderer *renderer;
};

static EGLDisplay
open_display (void)
{
  EGLDisplay display = EGL_NO_DISPLAY;
  EGLDeviceEXT device = NULL;
  EGLint n_devices = 0;

  if (!epoxy_has_egl () || !epoxy_has_egl_extension (EGL_NO_DISPLAY, "EGL_EXT_platform_base"))
    return EGL_NO_DISPLAY;
  if (epoxy_has_egl_extension (EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless"))
    display = eglGetPlatformDisplayEXT (EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
  if (display != EGL_NO_DISPLAY && eglInitialize (display, NULL, NULL))
    return display;

  /* NVIDIA's driver offers its cards as devices instead. */
  if (epoxy_has_egl_extension (EGL_NO_DISPLAY, "EGL_EXT_platform_device")
      && eglQueryDevicesEXT (1, &device, &n_devices) && n_devices > 0)
    display = eglGetPlatformDisplayEXT (EGL_PLATFORM_DEVICE_EXT, device, NULL);
  return display != EGL_NO_DISPLAY && eglInitialize (display, NULL, NULL) ? display : EGL_NO_DISPLAY;
}

static bool
create_context (Offscreen *offscreen, EGLenum api)
{
  static const EGLint desktop[] = { EGL_CONTEXT_MAJOR_VERSION,
                                    3,
                                    EGL_CONTEXT_MINOR_VERSION,
                                    3,
                                    EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                    EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                    EGL_NONE };
  static const EGLint embedded[] = { EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE };

  offscreen->api = api;
  if (eglBindAPI (api))
    offscreen->context = eglCreateContext (offscreen->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT,
                                           api == EGL_OPENGL_API ? desktop : embedded);
  return offscreen->context != EGL_NO_CONTEXT;
}

static bool
enter (const Offscreen *offscreen)
{
  return eglBindAPI (offscreen->api)
         && eglMakeCurrent (offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, offscreen->context);
}

static void
leave (const Offscreen *offscreen)
{
  eglMakeCurrent (offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

Offscreen *
offscreen_new (GError **error)
{
  g_autoptr (Offscreen) offscreen = g_new0 (Offscreen, 1);
  bool wants_gles = g_strcmp0 (g_getenv ("TENON_GLES"), "1") == 0;

  offscreen->display = open_display ();
  if (offscreen->display == EGL_NO_DISPLAY
      || !((!wants_gles && create_context (offscreen, EGL_OPENGL_API))
           || create_context (offscreen, EGL_OPENGL_ES_API))
      || !enter (offscreen))
    {
      g_set_error_literal (error, TENON_ERROR, TENON_ERROR_GRAPHICS,
                           _ ("OpenGL could not start: drawing with no display needs EGL, as Mesa gives it"));
      return NULL;
    }
  offscreen->renderer = renderer_new (error);
  leave (offscreen);
  return offscreen->renderer == NULL ? NULL : g_steal_pointer (&offscreen);
}

void
offscreen_free (Offscreen *offscreen)
{
  if (offscreen->renderer != NULL && enter (offscreen))
    {
      renderer_free (offscreen->renderer);
      leave (offscreen);
    }
  if (offscreen->context != EGL_NO_CONTEXT)
    eglDestroyContext (offscreen->display, offscreen->context);
  g_free (offscreen);
}

static Picture *
read_picture (int width, int height)
{
  Picture *picture = g_new (Picture, 1);
  size_t stride = 4 * (size_t) width;

  *picture = (Picture){ width, height, g_malloc_n (height, stride) };
  for (int row = 0; row < height; row++)
    glReadPixels (0, height - 1 - row, width, 1, GL_RGBA, GL_UNSIGNED_BYTE, picture->pixels + row * stride);
  return picture;
}

Picture *
offscreen_draw (Offscreen *offscreen, Scene *scene, const Camera *camera, GError **error)
{
  const Frame frame = { scene, *camera, 1 };
  GLuint framebuffer = 0;
  GLuint colour = 0;
  bool drawn = false;

  enter (offscreen);
  glGenFramebuffers (1, &framebuffer);
  glGenRenderbuffers (1, &colour);
  glBindRenderbuffer (GL_RENDERBUFFER, colour);
  glRenderbufferStorage (GL_RENDERBUFFER, GL_RGBA8, (int) camera->width, (int) camera->height);
  glBindFramebuffer (GL_FRAMEBUFFER, framebuffer);
  glFramebufferRenderbuffer (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colour);
  do
    drawn = renderer_draw (offscreen->renderer, &frame, error);
  while (drawn && !renderer_is_complete (offscreen->renderer));

  Picture *picture = drawn ? read_picture ((int) camera->width, (int) camera->height) : NULL;
  glDeleteFramebuffers (1, &framebuffer);
  glDeleteRenderbuffers (1, &colour);
  leave (offscreen);
  return picture;
}

Pick
offscreen_pick (Offscreen *offscreen, Scene *scene, const Camera *camera, double x, double y)
{
  const Frame frame = { scene, *camera, 1 };

  enter (offscreen);
  Pick pick = renderer_pick (offscreen->renderer, &frame, x, y);
  leave (offscreen);
  return pick;
}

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
