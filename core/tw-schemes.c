#include "tw-schemes.h"
