/* GLib's locks and counts of references are built on futexes and atomics inside GLib, where ThreadSanitizer
 * cannot see them. tools/sanitize has the linker send each call here, to say what order it imposes. */
#include <glib.h>

void note_acquired (void *address) __asm__("__tsan_acquire");
void note_released (void *address) __asm__("__tsan_release");

#define WRAP(type, name, parameters)                                                                         \
  type real_##name parameters __asm__("__real_" #name);                                                      \
  type wrap_##name parameters __asm__("__wrap_" #name);                                                      \
  type wrap_##name parameters

WRAP (void, g_mutex_lock, (GMutex * mutex))
{
  real_g_mutex_lock (mutex);
  note_acquired (mutex);
}

WRAP (gboolean, g_mutex_trylock, (GMutex * mutex))
{
  gboolean locked = real_g_mutex_trylock (mutex);

  if (locked)
    note_acquired (mutex);
  return locked;
}

WRAP (void, g_mutex_unlock, (GMutex * mutex))
{
  note_released (mutex);
  real_g_mutex_unlock (mutex);
}

WRAP (gboolean, g_once_init_enter, (volatile void *location))
{
  gboolean first = real_g_once_init_enter (location);

  note_acquired ((void *) location);
  return first;
}

WRAP (void, g_once_init_leave, (volatile void *location, gsize result))
{
  note_released ((void *) location);
  real_g_once_init_leave (location, result);
}

/* Only the last to let go comes after the others. */
static _Thread_local GDestroyNotify clear_box;

static void
acquire_and_clear (gpointer box)
{
  note_acquired (box);
  if (clear_box != NULL)
    clear_box (box);
}

WRAP (void, g_atomic_rc_box_release_full, (gpointer box, GDestroyNotify clear))
{
  note_released (box);
  clear_box = clear;
  real_g_atomic_rc_box_release_full (box, acquire_and_clear);
}
