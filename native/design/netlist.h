// What the engine sees of a built design. The engine includes nothing of Verilator's.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

namespace cosim {

struct Bytes {
  const uint8_t* data;
  size_t size;
};

// A variable that the design only steps, always the same way, and compares with constants.
struct Counter {
  template <class Word>
  Counter(Word* value, std::common_type_t<Word*> next, int step, std::vector<uint32_t> marks)
      : value(value), next(next), size(sizeof(Word)), step(step), marks(std::move(marks)) {}

  // `next` is where Verilator keeps the result of a non-blocking assignment, or null.
  void *value, *next;
  size_t size;
  int step;
  // Those constants, and the ends of its range.
  std::vector<uint32_t> marks;
};

// One instance. Whatever stops the RTL is thrown as a std::runtime_error.
class Netlist {
 public:
  virtual ~Netlist() = default;
  // Makes this the calling thread's instance. Comes before every run of other calls.
  virtual void enter() = 0;
  virtual void eval(uint64_t time) = 0;
  // `eval` with randomness that depends only on `seed`, whatever other instances do meanwhile.
  virtual void evalSeeded(uint64_t time, uint64_t seed) = 0;
  // The time at which the next delay ends, or UINT64_MAX.
  virtual uint64_t nextEvent() = 0;
  // For `$test$plusargs` and `$value$plusargs`. Comes before the first `eval`.
  virtual void addPlusarg(const char* word) = 0;
  // Appends what the RTL prints to this file, in place of stderr.
  virtual void printTo(const char* path) = 0;
  // For how many cycles after an input's change each X should keep changing; 0 if the design has none.
  virtual uint64_t unknownCycles() = 0;
  // Gives each X in the design a new value, which depends only on `seed`.
  virtual void drawUnknowns(uint64_t seed) = 0;
  // Until a reset has acted, `unique` and `priority` would judge the flops' random first values.
  virtual void excuseCaseChecksBefore(uint64_t time) = 0;
  virtual void runFinalBlocks() = 0;

  virtual void* port(size_t index) = 0;
  // Where the netlist keeps the clock's last level, if it does nothing when the clock falls; else null.
  virtual uint8_t* lastClockLevel() = 0;
  // A public variable, or null.
  virtual void* variable(const char* scope, const char* name) = 0;
  // Every variable of the design, unless it has strings, queues or classes.
  virtual Bytes state() = 0;
  virtual std::vector<Counter> counters() = 0;
  // How often the RTL has printed on this thread.
  virtual uint64_t prints() = 0;
  virtual double ticksPerSecond() = 0;

  virtual void openWaves(const char* path) = 0;
  virtual void dumpWaves() = 0;
  virtual void closeWaves() = 0;
  virtual void writeCoverage(const char* path) = 0;
};

// The one symbol that a design's library exports, as `cosimLibrary`.
struct Library {
  Netlist* (*create)(uint64_t seed);
  // While this is above 0, every loop of the netlist calls `onAlarm`, which throws to end a hang.
  std::atomic<int>* alarms;
  std::atomic<void (*)()>* onAlarm;
};

// SplitMix64's output function.
inline uint64_t mix(uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9ULL;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebULL;
  return bits ^ (bits >> 31);
}

}  // namespace cosim
