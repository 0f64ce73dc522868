/* Reads whatever is a table: delimited text and workbooks, as sheets or as public files. */
#pragma once

#include "intake/tw-incoming-file.h"

void tw_table_file_read (TwIncomingFile *incoming, GBytes *content);
