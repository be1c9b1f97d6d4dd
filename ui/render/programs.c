#include "ui/render/programs.h"

#include "core/base/error.h"
#include "resources/shader-resources.h"

#include <glib/gi18n.h>

static const struct
{
  const char *vertex, *fragment, *defines;
} sources[N_PROGRAMS] = {
  [PROGRAM_SOLID_FACES] = { "surface.vert", "solid.frag", "#define OWN_COLOURS\n" },
  [PROGRAM_SOLID_EDGES] = { "stroke.vert", "solid.frag", "#define STROKE\n" },
  [PROGRAM_GHOST_FACES] = { "surface.vert", "ghost.frag", "#define OWN_COLOURS\n" },
  [PROGRAM_GHOST_EDGES] = { "stroke.vert", "ghost.frag", "#define STROKE\n" },
  [PROGRAM_LIT_SURFACES] = { "surface.vert", "lit.frag", "" },
  [PROGRAM_LIT_STROKES] = { "stroke.vert", "lit.frag", "#define STROKE\n" },
  [PROGRAM_PICK_SURFACES] = { "surface.vert", "pick.frag", "" },
  [PROGRAM_PICK_STROKES] = { "stroke.vert", "pick.frag", "#define STROKE\n" },
  [PROGRAM_MASK] = { "surface.vert", "mask.frag", "" },
  [PROGRAM_COMPOSE] = { "screen.vert", "compose.frag", "#undef CUT\n" },
  [PROGRAM_COMPOSE_DRAFT] = { "screen.vert", "compose.frag", "#undef CUT\n#define DRAFT\n" },
  [PROGRAM_CAPS] = { "surface.vert", "cap.frag", "#define OWN_COLOURS\n#define CAP\n" },
  [PROGRAM_CAP_EDGES] = { "stroke.vert", "solid.frag", "#define STROKE\n#define CAP\n" },
};

/* Resources are never unloaded, and end in a zero byte. */
static const char *
shader_text (const char *name)
{
  g_autofree char *path = g_strconcat ("/io/github/tenon/Tenon/shaders/", name, NULL);
  g_autoptr (GBytes) bytes =
      g_resource_lookup_data (shader_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  return g_bytes_get_data (bytes, NULL);
}

static bool
attach_shader (GLuint program, GLenum type, const char *name, const char *defines, GError **error)
{
  const char *texts[] = {
    epoxy_is_desktop_gl () ? "#version 330 core\n"
                           : "#version 300 es\nprecision highp float;\nprecision highp int;\n"
                             "precision highp sampler2D;\n",
    type == GL_FRAGMENT_SHADER ? "#define FRAGMENT\n" : "",
    defines,
    shader_text ("common.glsl"),
    shader_text (name),
  };
  GLuint shader = glCreateShader (type);
  GLint compiled = GL_FALSE;

  glShaderSource (shader, G_N_ELEMENTS (texts), texts, NULL);
  glCompileShader (shader);
  glGetShaderiv (shader, GL_COMPILE_STATUS, &compiled);
  if (!compiled)
    {
      char log[1024] = "";
      glGetShaderInfoLog (shader, sizeof log, NULL, log);
      g_set_error (error, TENON_ERROR, TENON_ERROR_GRAPHICS, _ ("The graphics driver refused %s: %s"), name,
                   log);
    }
  glAttachShader (program, shader);
  glDeleteShader (shader);
  return compiled;
}

bool
programs_build (GLuint programs[N_PROGRAMS], bool cut, GError **error)
{
  for (int i = 0; i < (cut ? N_PROGRAMS : PROGRAM_CAPS); i++)
    {
      g_autofree char *defines = g_strconcat (cut ? "#define CUT\n" : "", sources[i].defines, NULL);
      GLint linked = GL_FALSE;
      char log[1024] = "";

      programs[i] = glCreateProgram ();
      if (!attach_shader (programs[i], GL_VERTEX_SHADER, sources[i].vertex, defines, error)
          || !attach_shader (programs[i], GL_FRAGMENT_SHADER, sources[i].fragment, defines, error))
        return false;
      glLinkProgram (programs[i]);
      glGetProgramiv (programs[i], GL_LINK_STATUS, &linked);
      if (!linked)
        {
          glGetProgramInfoLog (programs[i], sizeof log, NULL, log);
          g_set_error (error, TENON_ERROR, TENON_ERROR_GRAPHICS, _ ("The graphics driver refused %s: %s"),
                       sources[i].fragment, log);
          return false;
        }
    }
  return true;
}

void
programs_delete (GLuint programs[N_PROGRAMS])
{
  for (int i = 0; i < N_PROGRAMS; i++)
    {
      glDeleteProgram (programs[i]);
      programs[i] = 0;
    }
}
