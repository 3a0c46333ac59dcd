#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <mutex>

#include "clocks.h"
#include "counters.h"
#include "driver.h"
#include "idle-states.h"
#include "low-half.h"
#include "mailbox.h"
#include "netlist.h"
#include "sampler.h"

namespace cosim {

// A free-running clock's new frequency, from a cycle on.
struct Retune {
  uint64_t cycle, hz;
  uint32_t clock;
};

// A chunk to run, and afterwards what came of it.
struct Job {
  std::vector<Change> stimulus, observed;
  // Changes that `observed` leaves out where they come true, and contradicts where they do not. A run uses them up.
  std::vector<Change> expected;
  // What `LowHalf` found.
  std::vector<Change> glitches;
  std::vector<Retune> retunes;
  // If set, each change of the stimulus has its tick in `unknown`, and the offsets in `observed` are in ticks.
  bool hasTrueTimes = false;
  // JavaScript has written to the design's memory; and to an input whose edges the design waits for.
  bool wasPoked = false, wasEdgePoked = false;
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
  // Those in which only timers counted. Unlike the skipped ones, another simulator could not leave them out.
  uint64_t countedCycles() const { return counted.load(std::memory_order_relaxed); }
  // 0 while idle; otherwise a number that stays the same only while one cycle lasts.
  uint64_t progress() const;

  // For a view on the design's memory.
  Bits bitsOf(const Piece& piece) const { return {variables.at(piece.location), piece}; }

  const Options options;
  const size_t outputSlots;

 private:
  enum Phase { Fall, Strobes, Rise };
  static constexpr int PHASES = 4;
  static constexpr uint64_t FIRST_LOOK = 6;
  // In a closed loop no model says which pins the flops' first values leave open.
  static constexpr uint64_t POWER_ON_CYCLES = 8;

  static const Change* endOfCycle(const Change* change, const Change* end, uint32_t offset) {
    while (change != end && change->offset <= offset) change++;
    return change;
  }

  static void throwIfStopped();
  void enter();
  template <class Work>
  void guarded(Work work);
  std::vector<void*> locate(const Plan& plan);
  void powerOn(const Job& job);
  void runCycles(Job& job);
  bool tick(const Change* change, const Change* end);
  bool tickBothEdges(const Change* change, const Change* end);
  void tickAndCompare();
  // Call it once in each cycle with no input change.
  bool isLookDue(uint32_t cyclesLeft) {
    return (++quietCycles >= nextLook && quietCycles + cyclesLeft >= longWait) || counters.needsSecondLook();
  }
  void eval(Phase phase);
  void judgeLowHalf(uint32_t offset, Job& job);
  // Noise rests now and then, or the clock would never fall by itself.
  bool isNoiseDue() const { return driver.hasNoise() && (!lowHalf || checksAnyLowChange || cycle() % 4 != 3); }
  void noteActivity() {
    isSettled = false;
    counters.forget();
    quietCycles = 0;
    nextLook = firstLook;
  }
  // An X stands still before the first look at whether the design has settled, so skipping changes no value.
  void drawUnknowns() {
    if (quietCycles < unknownCycles) netlist->drawUnknowns(mix(options.seed + 3) + cycle());
  }

  // In machine-events.cpp.
  void runEvents(Job& job);
  void schedule(const Change* first, const Change* end, const Job& job);
  void tickEvents(Job& job);
  void takeEdges(uint32_t tick, Job& job);
  void runDelays(uint32_t from, uint32_t tick, Job& job);
  void evalAt(uint64_t time, uint32_t tick, Job& job);
  uint64_t timeAt(uint32_t tick) const;
  void stopIdling();

  const uint64_t serial;
  const Library& library;
  std::unique_ptr<Netlist> netlist;
  const std::vector<void*> variables;
  Driver driver;
  Sampler sampler;
  const double ticksPerPhase;
  const bool usesRandomness, hasWaves, hasDelays, hasMainClock, hasEvents, mayFallFirst;
  uint8_t* const lastClockLevel;
  const std::unique_ptr<LowHalf> lowHalf;
  bool checksAnyLowChange;

  bool isPowered = false;
  bool isSettled = false;
  // How long a wait must be for a look at whether the design has settled to pay.
  const uint64_t longWait;
  // Cycles since an input changed, and how many there must be before the next look.
  const uint64_t unknownCycles = netlist->unknownCycles(), firstLook = std::max(FIRST_LOOK, unknownCycles);
  uint64_t quietCycles = 0, nextLook = firstLook;
  std::vector<uint8_t> snapshot;
  Counters counters{*netlist, variables};

  // Only for a design with events.
  Clocks clocks;
  IdleStates idle;
  std::deque<Retune> retunes;
  std::vector<Change> due;
  uint32_t clockLevels = 0, eventOffset = 0;
  uint64_t idleSince = 0, evaluations = 0, firstUndumped = 0;

  std::string failure;
  std::timed_mutex wavesInUse;
  std::atomic<const char*> stopCause{nullptr};
  std::atomic<uint64_t> now{0}, skipped{0}, counted{0}, entriesAndExits{0};
};

}  // namespace cosim
