/* Compiled once for all of the window's files: reading the toolkit's headers is most of each one's time. */
#include <adwaita.h>
