#include "ui/widgets/topic.h"

static uint32_t
find_pair (const Contacts *contacts, const uint32_t parts[2])
{
  uint32_t count = 0;
  const uint32_t *pairs = contacts_pairs_of_part (contacts, parts[0], &count);

  for (uint32_t i = 0; i < count; i++)
    if (contacts->pairs[pairs[i]].parts[0] == parts[1] || contacts->pairs[pairs[i]].parts[1] == parts[1])
      return pairs[i];
  return NO_INDEX;
}

Topic
topic_carry_over (Topic topic, const Mechanism *from, const Mechanism *to)
{
  uint32_t pair = topic.index;

  if (topic.kind == TOPIC_LINK)
    return (Topic){
      TOPIC_LINK, to->link_of_part[g_array_index (MECHANISM_LINK (from, topic.index)->parts, uint32_t, 0)]
    };
  if (topic.kind == TOPIC_JOINT)
    pair = find_pair (to->contacts, MECHANISM_JOINT (from, topic.index)->parts);
  else if (topic.kind != TOPIC_PAIR)
    return topic;
  if (pair == NO_INDEX)
    return (Topic){ TOPIC_NONE };

  uint32_t joint = MECHANISM_PAIR (to, pair)->joint;
  return joint == NO_INDEX ? (Topic){ TOPIC_PAIR, pair } : (Topic){ TOPIC_JOINT, joint };
}
