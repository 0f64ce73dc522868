/* What people call the GSP groups. */
#pragma once

/* "London" for _C; NULL if @code is no group's. These are place names, and are not translated. */
const char *tw_gsp_group_region (const char *code);
