#include "ui/search/search.h"

#include "ui/results/match-set.h"

G_DEFINE_FINAL_TYPE (TenonSearch, tenon_search, G_TYPE_OBJECT)

typedef struct
{
  Haystack haystack;
  Query *query;
} Input;

static void run (TenonSearch *self);

Haystack
haystack_of (TenonDocument *document)
{
  return (Haystack){ tenon_document_get_model (document), tenon_document_get_contacts (document),
                     tenon_match_set_get_reviews (tenon_match_set_of (document)),
                     tenon_document_get_interlocks (document) };
}

static void
input_free (gpointer data)
{
  Input *input = data;

  haystack_clear (&input->haystack);
  query_unref (input->query);
  g_free (input);
}

static gpointer
search (gpointer data, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Input *input = data;

  return findings_search (&input->haystack, input->query, cancellable);
}

/* `findings` may be NULL. */
static void
take_findings (gpointer owner, gpointer findings, const GError *error)
{
  TenonSearch *self = owner;

  g_clear_pointer (&self->findings, findings_free);
  self->findings = findings;
  g_signal_emit_by_name (self, "found");
}

/* Choices that cannot be read are the Joints tab's to tell of. */
static gpointer
find_joints (gpointer data, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Contacts *contacts = data;
  g_autoptr (Choices) choices = choices_load (contacts->model->path, NULL);

  return mechanism_find (contacts, choices, progress, cancellable, error);
}

static void
on_joints (gpointer owner, gpointer mechanism, const GError *error)
{
  TENON_SEARCH (owner)->mechanism = mechanism;
  if (mechanism != NULL)
    run (owner);
}

static void
forget_joints (TenonSearch *self)
{
  job_stop (&self->finding_joints);
  g_clear_pointer (&self->mechanism, mechanism_unref);
}

static const Recognition *
recognition_of (const Haystack *haystack)
{
  return haystack->reviews == NULL ? NULL : haystack->reviews->recognition;
}

/* Whether the indices of what was found in `old` still hold. */
static bool
still_holds (const Haystack *old, const Haystack *now)
{
  return old->model == now->model && (old->contacts == NULL || old->contacts == now->contacts)
         && (old->reviews == NULL || recognition_of (old) == recognition_of (now))
         && (old->interlocks == NULL || old->interlocks == now->interlocks);
}

static void
run (TenonSearch *self)
{
  static const JobKind search_job = { search, take_findings, input_free, (GDestroyNotify) findings_free };
  static const JobKind joints_job = { find_joints, on_joints, (GDestroyNotify) contacts_unref,
                                      (GDestroyNotify) mechanism_unref };
  Haystack haystack = haystack_of (self->document);
  bool wanted = *self->text != '\0' && haystack.model != NULL;
  g_autoptr (GError) error = NULL;
  Query *query = wanted ? query_parse (self->text, recognition_of (&haystack), NULL, &error) : NULL;
  g_autofree char *old_fault = self->fault;

  self->fault = error == NULL ? NULL : g_strdup (error->message);
  job_stop (&self->searching);
  if (!wanted)
    forget_joints (self);
  if (query != NULL)
    {
      Input *input = g_new (Input, 1);
      haystack.mechanism = self->mechanism;
      *input = (Input){ haystack_copy (self->parts_only ? &(Haystack){ haystack.model } : &haystack), query };
      job_start (&self->searching, &search_job, input, self);
      if (!self->parts_only && haystack.contacts != NULL && self->mechanism == NULL
          && self->finding_joints == NULL)
        job_start (&self->finding_joints, &joints_job, contacts_ref (haystack.contacts), self);
    }
  if (self->findings != NULL ? query == NULL || !still_holds (&self->findings->haystack, &haystack)
                             : g_strcmp0 (old_fault, self->fault) != 0)
    take_findings (self, NULL, NULL);
}

static void
run_afresh (TenonSearch *self)
{
  forget_joints (self);
  run (self);
}

void
tenon_search_start (TenonSearch *self, const char *text, bool parts_only)
{
  g_autofree char *old = self->text;
  bool same_kinds = parts_only == self->parts_only;

  self->text = g_strstrip (g_strdup (text));
  self->parts_only = parts_only;
  if (!same_kinds || !g_str_equal (old, self->text))
    run (self);
}

static void
finalize (GObject *object)
{
  TenonSearch *self = TENON_SEARCH (object);

  job_stop (&self->searching);
  forget_joints (self);
  g_clear_pointer (&self->findings, findings_free);
  g_object_unref (self->document);
  g_free (self->fault);
  g_free (self->text);
  G_OBJECT_CLASS (tenon_search_parent_class)->finalize (object);
}

static void
tenon_search_class_init (TenonSearchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  g_signal_new ("found", TENON_TYPE_SEARCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
tenon_search_init (TenonSearch *self)
{
  self->text = g_strdup ("");
}

TenonSearch *
tenon_search_new (TenonDocument *document)
{
  TenonSearch *self = g_object_new (TENON_TYPE_SEARCH, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "notify::model", G_CALLBACK (run_afresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::contacts", G_CALLBACK (run_afresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "choices-saved", G_CALLBACK (run_afresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::interlocks", G_CALLBACK (run), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (tenon_match_set_of (document), "reviewed", G_CALLBACK (run), self,
                           G_CONNECT_SWAPPED);
  return self;
}
