#pragma once

#include "fact/tw-vocabulary.h"

/* What a form calls @column, translated. */
TwText tw_column_title (const TwColumn *column);
