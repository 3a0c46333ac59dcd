#pragma once

#include <stdarg.h>

#include "requests.h"

extern struct Link cosim_link;

/* Fails the test. The text completes "The C code ...". */
__attribute__((noreturn, format(printf, 1, 2))) void cosim_fail(const char *format, ...);
void cosim_open_streams(void);
