#include "ui/widgets/notice.h"

struct _TenonNotice
{
  AdwBin parent_instance;

  GtkLabel *text;
  GtkButton *button;
};

G_DEFINE_FINAL_TYPE (TenonNotice, tenon_notice, ADW_TYPE_BIN)

void
tenon_notice_show (TenonNotice *self, const char *text)
{
  gtk_label_set_text (self->text, text == NULL ? "" : text);
  gtk_widget_set_visible (GTK_WIDGET (self), text != NULL);
}

static void
on_close (TenonNotice *self)
{
  tenon_notice_show (self, NULL);
  g_signal_emit_by_name (self, "closed");
}

static void
tenon_notice_class_init (TenonNoticeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_signal_new ("closed", TENON_TYPE_NOTICE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_STATUS);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/notice.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonNotice, text);
  gtk_widget_class_bind_template_child (widget_class, TenonNotice, button);
  gtk_widget_class_bind_template_callback (widget_class, on_close);
}

static void
tenon_notice_init (TenonNotice *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

TenonNotice *
tenon_notice_new (const char *name, const char *button, const char *action)
{
  TenonNotice *self = g_object_new (TENON_TYPE_NOTICE, "name", name, "visible", FALSE, NULL);

  gtk_widget_set_visible (GTK_WIDGET (self->button), button != NULL);
  if (button != NULL)
    {
      gtk_button_set_label (self->button, button);
      gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (self->button), action);
    }
  return self;
}
