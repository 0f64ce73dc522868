/* The sheets that say how other files are read. */
#pragma once

#include "fact/tw-vocabulary.h"

extern const TwVocabulary tw_intake_vocabulary;
