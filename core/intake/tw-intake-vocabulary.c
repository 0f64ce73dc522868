#include "intake/tw-intake-vocabulary.h"

#include "intake/flow/tw-layout.h"
#include "intake/tw-mappings.h"

static const TwSheet *const sheets[] = { &tw_mappings_sheet, &tw_layouts_sheet, NULL };

const TwVocabulary tw_intake_vocabulary = {
  .title = N_ ("Importing"),
  .sheets = sheets,
  .review = tw_layouts_review,
};
