/* Each file gets a process of its own, so one that exhausts the memory takes no other with it. They are
 * forked before this process has started a thread. */
#include "app/cli/batch.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/model/model-files.h"
#include "core/model/source-file.h"
#include "core/results/json.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* Finished files that may wait for a slow one before them. Each holds two descriptors. */
#define MOST_AHEAD 256

typedef struct
{
  char *path, *output;
  pid_t pid;
  int out, err;
  bool done;
  int wait_status;
} Task;

typedef struct
{
  const Command *command;
  const Invocation *invocation;
  FileRunner run_one;
  char **output; /* the value of --output, if the command has that */
  GArray *tasks;
  guint n_jobs;
} Batch;

void
batch_print_failure (const char *path, const char *message)
{
  g_autoptr (JsonBuilder) json = command_begin_json (NULL);
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  g_autofree char *file = g_filename_display_name (absolute);
  g_autofree char *valid = g_utf8_make_valid (message, -1);

  report_string (json, "file", file);
  report_string (json, "error", valid);
  command_print_json (json);
}

static void
task_clear (gpointer data)
{
  g_free (((Task *) data)->path);
  g_free (((Task *) data)->output);
}

static char **
find_output_option (const Command *command)
{
  for (const GOptionEntry *option = command->options; option != NULL && option->long_name != NULL; option++)
    if (g_str_equal (option->long_name, "output") && *(char **) option->arg_data != NULL)
      return option->arg_data;
  return NULL;
}

/* {} becomes the file's path below the folder that was given, without its extension. */
static char *
output_for (const char *pattern, const char *given, const char *path)
{
  g_autofree char *folder = g_path_get_dirname (g_str_equal (given, path) ? "" : path + strlen (given));
  g_autofree char *stem = source_file_stem (path);
  const char *below = folder + strspn (folder, G_DIR_SEPARATOR_S);
  g_autofree char *name = g_build_filename (g_str_equal (below, ".") ? "" : below, stem, NULL);
  GString *output = g_string_new (pattern);

  g_string_replace (output, "{}", name, 0);
  return g_string_free (output, FALSE);
}

static bool
list_tasks (Batch *batch, GError **error)
{
  g_autoptr (GHashTable) outputs = g_hash_table_new (g_str_hash, g_str_equal);

  for (char **given = batch->invocation->arguments; *given != NULL; given++)
    {
      g_autoptr (GPtrArray) paths = model_files_list ((const char *[]){ *given, NULL });

      for (guint i = 0; i < paths->len; i++)
        {
          Task task = { g_strdup (paths->pdata[i]),
                        batch->output != NULL ? output_for (*batch->output, *given, paths->pdata[i]) : NULL };

          g_array_append_val (batch->tasks, task);
          if (batch->output == NULL || g_hash_table_add (outputs, task.output))
            continue;

          g_autofree char *name = g_filename_display_name (task.output);
          g_set_error (
              error, TENON_ERROR, TENON_ERROR_REFUSED,
              strstr (*batch->output, "{}") == NULL
                  ? _ ("Several files would be written to “%s”. Put {} in --output for each one's name.")
                  : _ ("Several files would be written to “%s”. Give the folder that holds them, or run "
                       "them apart."),
              name);
          return false;
        }
    }
  if (batch->tasks->len > 0)
    return true;

  g_autofree char *name = g_filename_display_name (batch->invocation->arguments[0]);
  g_set_error (error, TENON_ERROR, TENON_ERROR_READ, _ ("There is no STEP, IGES or BREP file in “%s”"), name);
  return false;
}

G_GNUC_NORETURN static void
work (const Batch *batch, const Task *task)
{
  Invocation own = *batch->invocation;
  guint n_at_once = MIN (batch->n_jobs, batch->tasks->len);
  g_autofree char *n_threads = g_strdup_printf ("%u", (parallel_thread_count () + n_at_once - 1) / n_at_once);

  prctl (PR_SET_PDEATHSIG, SIGKILL);
  dup2 (task->out, STDOUT_FILENO);
  dup2 (task->err, STDERR_FILENO);
  g_setenv ("TENON_THREADS", n_threads, TRUE);
  own.arguments = (char *[]){ task->path, NULL };
  if (batch->output != NULL)
    {
      g_autofree char *folder = g_path_get_dirname (task->output);
      (void) g_mkdir_with_parents (folder, 0777);
      *batch->output = task->output;
    }

  ExitStatus status = batch->run_one (batch->command, &own);
  (void) fflush (NULL);
  _exit ((int) status);
}

static bool
start (const Batch *batch, Task *task, GError **error)
{
  (void) fflush (NULL);
  task->out = memfd_create ("output", MFD_CLOEXEC);
  task->err = memfd_create ("messages", MFD_CLOEXEC);
  task->pid = task->out >= 0 && task->err >= 0 ? fork () : -1;
  if (task->pid == 0)
    work (batch, task);
  if (task->pid < 0)
    g_set_error (error, TENON_ERROR, TENON_ERROR_KERNEL, _ ("A further process could not start: %s"),
                 g_strerror (errno));
  return task->pid > 0;
}

static void
wait_for_one (Task *running, guint count)
{
  int status = 0;
  pid_t pid;

  while ((pid = waitpid (-1, &status, 0)) < 0 && errno == EINTR)
    ;
  for (Task *task = running; task < running + count; task++)
    if (task->pid == pid && !task->done)
      {
        task->done = true;
        task->wait_status = status;
      }
}

static void
pour (int descriptor, FILE *stream)
{
  char chunk[1 << 16];
  off_t at = 0;

  for (ssize_t count; stream != NULL && (count = pread (descriptor, chunk, sizeof chunk, at)) > 0;
       at += count)
    (void) fwrite (chunk, 1, (size_t) count, stream);
  close (descriptor);
}

static ExitStatus
finish (const Batch *batch, const Task *task, bool is_first)
{
  g_autofree char *name = g_filename_display_name (task->path);
  bool ended_well = WIFEXITED (task->wait_status);

  progress_report (command_progress (), "", 1);
  if (!batch->invocation->json)
    printf ("%s==> %s <==\n", is_first ? "" : "\n", name);
  (void) fflush (stdout);
  pour (task->err, stderr);
  pour (task->out, ended_well ? stdout : NULL);
  if (ended_well)
    return (ExitStatus) MIN (WEXITSTATUS (task->wait_status), STATUS_ERROR);

  g_autofree char *message = g_strdup_printf (_ ("The work on “%s” was ended (%s)"), name,
                                              g_strsignal (WTERMSIG (task->wait_status)));
  (void) fprintf (stderr, "tenon-cli: %s\n", message);
  if (batch->invocation->json)
    batch_print_failure (task->path, message);
  return STATUS_ERROR;
}

ExitStatus
batch_run (const Command *command, const Invocation *invocation, guint n_jobs, FileRunner run_one,
           GError **error)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (Task));
  Batch batch = { command, invocation, run_one, find_output_option (command), list, n_jobs };
  ExitStatus worst = STATUS_DONE;
  guint n_started = 0, n_running = 0, n_failed = 0;

  g_array_set_clear_func (list, task_clear);
  if (!list_tasks (&batch, error))
    return STATUS_ERROR;

  Task *tasks = (Task *) list->data;
  (void) signal (SIGCHLD, SIG_DFL);
  for (guint n_printed = 0; n_printed < list->len && !ferror (stdout);)
    {
      for (; n_started < MIN (list->len, n_printed + MOST_AHEAD) && n_running < n_jobs;
           n_started++, n_running++)
        if (!start (&batch, &tasks[n_started], error))
          return STATUS_ERROR;
      progress_report (command_progress (), _ ("Files"), (double) n_printed / list->len);
      wait_for_one (tasks + n_printed, n_started - n_printed);
      n_running--;
      for (; n_printed < n_started && tasks[n_printed].done; n_printed++)
        {
          ExitStatus status = finish (&batch, &tasks[n_printed], n_printed == 0);
          n_failed += status == STATUS_ERROR;
          worst = MAX (worst, status);
        }
    }
  if (n_failed > 0)
    g_set_error (error, TENON_ERROR, TENON_ERROR_READ,
                 ngettext ("%u of %u file failed", "%u of %u files failed", list->len), n_failed, list->len);
  return worst;
}
