/* Reads several files at once, and hands over what they hold in the order of the walk, so that nothing
 * stored or said depends on which thread was quicker. Readers wait rather than run far ahead. */
#pragma once

#include "intake/import/tw-intake-private.h"
#include "intake/import/tw-walk.h"

typedef struct TwConveyor TwConveyor;

/* Either a batch with its part, or the end of a file. It lasts until the next one is taken. */
typedef struct
{
  const TwIntake *intake;
  TwIntakePart *part;
  TwBatch *batch;      /* NULL at the end of the file, when the intake has its outcome */
  GPtrArray *parcels;  /* the batch, made ready to store */
  guint64 weight_read; /* of the whole walk */
} TwLoad;

/* Starts the readers. They use @walk and @setting until the conveyor is freed. */
TwConveyor *tw_conveyor_new (TwWalk *walk, const TwIntakeSetting *setting);

/* Stops them first. */
void tw_conveyor_free (TwConveyor *conveyor);

/* Waits for the next load; NULL after the last. */
const TwLoad *tw_conveyor_take (TwConveyor *conveyor);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwConveyor, tw_conveyor_free)

/* Gives a file to the reader that its content calls for. */
void tw_read_by_content (TwIntake *intake, GBytes *content);
