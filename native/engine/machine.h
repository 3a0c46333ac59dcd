#pragma once

#include <memory>
#include <mutex>

#include "driver.h"
#include "mailbox.h"
#include "netlist.h"
#include "sampler.h"

namespace cosim {

// A chunk to run, and afterwards what came of it.
struct Job {
  std::vector<Change> stimulus, observed;
  // 0 applies the stimulus and lets the logic settle, without a clock edge.
  uint32_t cycles = 0;
  // If set, the run may end early, and `cycles` then says how many there were.
  const Stops* stops = nullptr;
  // Empty unless the RTL stopped, in this chunk or an earlier one.
  std::string failure;
};

// One instance of a design, run cycle by cycle on whichever thread calls it.
class Machine {
 public:
  Machine(const Plan& plan, Options options);
  ~Machine();

  void run(Job& job);
  // Gives the design the same inputs and edges as `run`, and does nothing else. Returns the seconds.
  // With `bothEdges` it evaluates the clock's fall even where that is needless, as an ordinary bench would.
  double runBare(Job& job, bool bothEdges);
  // Runs `final` blocks and writes the files. Returns what failed, if anything.
  std::string finish();

  // These may be called from any thread.
  void stop(const char* cause);
  bool isStopped() const { return stopCause.load() != nullptr; }
  void closeWaves();
  uint64_t cycle() const { return now.load(std::memory_order_relaxed); }
  uint64_t skippedCycles() const { return skipped.load(std::memory_order_relaxed); }
  // 0 while idle; otherwise a number that stays the same only while one cycle lasts.
  uint64_t progress() const;

  const Options options;
  const size_t outputSlots;

 private:
  enum Phase { Fall, Strobes, Rise };
  static constexpr uint64_t FIRST_LOOK = 6;

  static void throwIfStopped();
  template <class Work>
  void guarded(Work work);
  std::vector<void*> locate(const Plan& plan);
  void powerOn(const Job& job);
  void runCycles(Job& job);
  bool tick(const Change* change, const Change* end);
  bool tickBothEdges(const Change* change, const Change* end);
  bool tickAndCompare();
  void eval(Phase phase);

  const Library& library;
  std::unique_ptr<Netlist> netlist;
  const std::vector<void*> variables;
  Driver driver;
  Sampler sampler;
  const double ticksPerPhase;
  const bool usesRandomness, hasWaves;
  uint8_t* const lastClockLevel;

  bool isPowered = false;
  bool isSettled = false;
  // How long a wait must be for a look at whether the design has settled to pay.
  const uint64_t longWait;
  // Cycles since an input changed, and how many there must be before the next look.
  uint64_t quietCycles = 0, nextLook = FIRST_LOOK;
  std::vector<uint8_t> snapshot;

  std::string failure;
  std::timed_mutex running;
  std::atomic<const char*> stopCause{nullptr};
  std::atomic<uint64_t> now{0}, skipped{0}, entriesAndExits{0};
};

}  // namespace cosim
