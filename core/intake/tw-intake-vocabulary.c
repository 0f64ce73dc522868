#include "intake/tw-intake-vocabulary.h"

#include "intake/tw-mappings.h"

static const TwSheet *const sheets[] = { &tw_mappings_sheet, NULL };

const TwVocabulary tw_intake_vocabulary = {
  .title = N_ ("Importing"),
  .sheets = sheets,
};
