// Included ahead of the user's C++. Scopes have no prefix here, where Verilator's usual main program has "TOP.".
#pragma once

#include "shim.h"

#define svGetScopeFromName cosimScopeFromName
#define svGetNameFromScope cosimNameFromScope

extern "C" svScope cosimScopeFromName(const char* name);
extern "C" const char* cosimNameFromScope(svScope scope);
