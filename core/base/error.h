/* The one error domain of Tenon's own failures. Messages are translated, and name the file and the cause.
 *
 * The rest of core/base is likewise what every folder needs and GLib lacks; nothing in it knows of geometry.
 * A slow function takes a Progress, a GCancellable and a GError, so that the window and the commands can call
 * the same one. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define TENON_ERROR (tenon_error_quark ())

typedef enum
{
  TENON_ERROR_READ,    /* a file is missing, or is not what it should be */
  TENON_ERROR_LIMIT,   /* a stated limit was passed */
  TENON_ERROR_KERNEL,  /* the child process crashed or could not start */
  TENON_ERROR_SYNTAX,  /* a definition or an expression is malformed */
  TENON_ERROR_VERSION, /* a file comes from a newer Tenon */
  TENON_ERROR_EXISTS,  /* a name is taken */
  TENON_ERROR_REFUSED, /* the request makes no sense for this model */
  TENON_ERROR_GRAPHICS,
} TenonError;

GQuark tenon_error_quark (void);

G_END_DECLS
