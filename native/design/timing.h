// Included ahead of every file of a design with delays. Whatever stops the RTL is an exception, and Verilator's
// coroutines would abort the process on one. This has them pass it on.
#include "shim.h"

#include <coroutine>

#define unhandled_exception() \
  unhandled_exception() const { throw; } \
  void replacedByCosim()
#include "verilated_timing.h"
#undef unhandled_exception
