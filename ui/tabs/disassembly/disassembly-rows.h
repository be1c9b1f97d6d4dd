/* The rows of the Disassembly tab: what is stuck, the clashes, and then the steps. */
#pragma once

#include "core/disassembly/disassembly.h"
#include "ui/widgets/row.h"

typedef enum
{
  DISASSEMBLY_NONE,
  DISASSEMBLY_STEP,
  DISASSEMBLY_STUCK,
  DISASSEMBLY_CLASH,
  N_DISASSEMBLY_TOPICS
} DisassemblyTopicKind;

/* What a row is about. */
typedef struct
{
  DisassemblyTopicKind kind;
  guint index;
} DisassemblyTopic;

GListModel *disassembly_rows_new (const Disassembly *disassembly);
DisassemblyTopic disassembly_row_topic (const TenonRow *row);

/* Of a step's row, in the top list. */
guint disassembly_rows_position (const Disassembly *disassembly, guint step);
