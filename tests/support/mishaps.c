#include "tests/support/mishaps.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <sched.h>
#include <signal.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

void
mishap_obey_permissions (bool obey)
{
  struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3 };
  struct __user_cap_data_struct sets[2] = { 0 };

  g_assert_no_errno ((int) syscall (SYS_capget, &header, sets));
  sets[0].effective = obey ? 0 : sets[0].permitted;
  g_assert_no_errno ((int) syscall (SYS_capset, &header, sets));
}

void
mishap_limit_files (gsize bytes)
{
  struct rlimit limit;

  (void) signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &limit));
  limit.rlim_cur = MIN (bytes, limit.rlim_max);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &limit));
}

bool
mishap_mount_small_disk (const char *folder)
{
  return unshare (CLONE_NEWNS) == 0 && mount (NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) == 0
         && mount ("small", folder, "tmpfs", 0, "size=256k") == 0;
}

char *
mishap_fill_disk (const char *folder)
{
  static const char block[4096];
  char *path = g_build_filename (folder, "ballast", NULL);
  int file = open (path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);

  g_assert_no_errno (file);
  while (write (file, block, sizeof block) > 0)
    ;
  g_assert_cmpint (errno, ==, ENOSPC);
  close (file);
  return path;
}
