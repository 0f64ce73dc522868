/* Microsoft's compound files ([MS-CFB]): the small file system that an xls workbook is kept in. */
#pragma once

#include "base/tw-base.h"

gboolean tw_is_compound_file (GBytes *content);

/* A copy of the stream with this name at the file's top level. NULL if there is none, or if the file is
 * damaged, which sets @is_damaged. */
GBytes *tw_compound_file_stream (GBytes *content, const char *name, gboolean *is_damaged);

static inline guint
tw_little_16 (const guint8 *bytes)
{
  return bytes[0] | (guint)bytes[1] << 8;
}

static inline guint32
tw_little_32 (const guint8 *bytes)
{
  return tw_little_16 (bytes) | (guint32)tw_little_16 (bytes + 2) << 16;
}
