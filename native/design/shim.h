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

// Named here so that defining it keeps GCC from using the precompiled header, which is for -O1.
#ifdef COSIM_NO_PCH
#endif

#include <cstdarg>
#include <cstdio>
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
template <class Count, size_t N>
struct CoverageCounts {
  const std::unique_ptr<Count[]> counts{new Count[N]{}};
  operator Count*() const { return counts.get(); }
};

// The name under which Verilator should read a `$readmemh` file, for as long as this lives.
class MemoryFile {
 public:
  explicit MemoryFile(const std::string& path);
  MemoryFile(const MemoryFile&) = delete;
  ~MemoryFile();
  operator const std::string&() const { return name; }

 private:
  std::string name;
  std::FILE* copy = nullptr;
};

// Fills variables with random bits, as cheaply as may be: it runs on most cycles.
class Draw {
 public:
  explicit Draw(uint64_t seed) : bits(mix(seed)) {}

  template <class Word>
  [[gnu::always_inline]] void operator()(Word& word, int width) {
    // Each has a factor of its own, which the compiler works out.
    word = static_cast<Word>(bits * (mix(++count) | 1) >> (64 - width));
  }

  template <size_t WORDS>
  void operator()(VlWide<WORDS>& words, int width) {
    for (size_t i = 0; i < WORDS; i++) (*this)(words[i], std::min<int>(32, width - 32 * i));
  }

 private:
  const uint64_t bits;
  uint64_t count = 0;
};

// The half of a netlist that is the same for every design. model.cpp has the other.
class Shim : public Netlist {
 public:
  Shim();
  ~Shim() override;
  void enter() override;
  void evalSeeded(uint64_t time, uint64_t seed) override;
  void excuseCaseChecksBefore(uint64_t time) override { context.caseChecksStart = time; }
  void addPlusarg(const char* word) override { context.commandArgsAdd(1, &word); }
  void printTo(const char* path) override;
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
  std::FILE* output = stderr;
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
