// Included ahead of every file of Verilator's runtime and of a netlist, and precompiled for the latter.
#ifndef COSIM_SHIM_H
#define COSIM_SHIM_H

// These keep the RTL from ending the process and from writing to stdout; see shim.cpp.
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_USER_WARN
#define VL_PRINTF cosim::print
#define VL_VPRINTF cosim::printList
#define VL_TIME_CONTEXT

#include <cstdarg>
#include <memory>

namespace cosim {
int print(const char* format, ...);
int printList(const char* format, va_list arguments);
}  // namespace cosim

#include "netlist.h"
#include "verilated.h"
#include "verilated_dpi.h"

namespace cosim {

struct Context : VerilatedContext {
  uint64_t caseChecksStart = 0;
};

// Stands for an array of coverage counters, and keeps them outside the design's state.
template <class Counter, size_t N>
struct Counters {
  const std::unique_ptr<Counter[]> counts{new Counter[N]{}};
  operator Counter*() const { return counts.get(); }
};

// The half of a netlist that is the same for every design. model.cpp has the other.
class Shim : public Netlist {
 public:
  Shim();
  ~Shim() override;
  void enter() override;
  void evalSeeded(uint64_t time, uint64_t seed) override;
  void excuseCaseChecksBefore(uint64_t time) override { context.caseChecksStart = time; }
  void* variable(const char* scope, const char* name) override;
  uint64_t prints() override;
  double ticksPerSecond() override;

  // Constructs the Verilated model, which gives the flops their random first values.
  virtual void construct() = 0;
  void constructSeeded(uint64_t seed);

 protected:
  Context context;

 private:
  void reseed(uint64_t seed);
};

Shim* newModel();

[[noreturn]] void fail(const char* cause);

extern __attribute__((visibility("hidden"))) std::atomic<int> alarms;
[[gnu::cold]] void answerAlarm();

[[gnu::always_inline]] inline void pollAlarm() {
  if (__builtin_expect(alarms.load(std::memory_order_relaxed), 0)) answerAlarm();
}

}  // namespace cosim

#endif
