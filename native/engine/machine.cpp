#include "machine.h"

#include <dlfcn.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <thread>

#include "watchdog.h"

namespace cosim {
namespace {

constexpr auto relaxed = std::memory_order_relaxed;

// One variable, since finding a thread's own costs as much as a small design's cycle.
thread_local struct {
  Machine* running = nullptr;
  // The `serial` of the machine whose netlist was entered last.
  uint64_t entered = 0;
} thisThread;

std::atomic<uint64_t> machinesMade{0};

// Never unloaded: its thread-local destructors may still be due.
const Library& load(const std::string& path) {
  void* handle = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* library = handle ? dlsym(handle, "cosimLibrary") : nullptr;
  if (!library) throw std::runtime_error(dlerror());
  return *static_cast<Library*>(library);
}

std::unique_ptr<Netlist> create(const Library& library, uint64_t seed) {
  // A new netlist enters itself.
  thisThread.entered = 0;
  return std::unique_ptr<Netlist>(library.create(seed));
}

}  // namespace

Machine::Machine(const Plan& plan, Options givenOptions)
    : options(std::move(givenOptions)),
      outputSlots(plan.outputSlots),
      serial(++machinesMade),
      library(load(plan.library)),
      netlist(create(library, options.seed)),
      variables(locate(plan)),
      driver(plan, variables, options.seed),
      sampler(plan, variables),
      ticksPerPhase(std::max(1.0, netlist->ticksPerSecond() / plan.clockHz / PHASES)),
      usesRandomness(plan.usesRandomness),
      hasWaves(!options.waves.empty()),
      hasDelays(plan.hasDelays),
      hasMainClock(driver.hasClock()),
      hasEvents(hasDelays || !plan.clocks.empty()),
      mayFallFirst(plan.mayFallFirst),
      lastClockLevel(hasWaves || !plan.lowHalfPins.empty() ? nullptr : netlist->lastClockLevel()),
      lowHalf(plan.lowHalfPins.empty() ? nullptr : std::make_unique<LowHalf>(plan, variables)),
      checksAnyLowChange(plan.checksAnyLowChange),
      longWait(options.skipSettled ? 32 + netlist->state().size / 256 : UINT64_MAX),
      clocks(plan, variables),
      idle(netlist->state()) {
  library.onAlarm->store(throwIfStopped);
  for (size_t at = 0; at < options.plusargs.size(); at = options.plusargs.find('\0', at) + 1)
    netlist->addPlusarg(&options.plusargs[at]);
  if (!options.output.empty()) netlist->printTo(options.output.c_str());
  if (hasWaves) netlist->openWaves(options.waves.c_str());
  watch(this);
}

Machine::~Machine() {
  unwatch(this);
  enter();
}

void Machine::enter() {
  thisThread.entered = serial;
  netlist->enter();
}

std::vector<void*> Machine::locate(const Plan& plan) {
  std::vector<void*> found;
  for (const auto& [port, scope, name] : plan.locations) {
    found.push_back(port >= 0 ? netlist->port(port) : netlist->variable(scope.c_str(), name.c_str()));
    if (!found.back()) throw std::runtime_error("Verilator kept no variable " + scope + "." + name);
  }
  return found;
}

void Machine::throwIfStopped() {
  const Machine* const running = thisThread.running;
  if (const char* cause = running ? running->stopCause.load() : nullptr) throw std::runtime_error(cause);
}

// Does `work` under the watchdog's eye, unless the RTL has stopped, and notes why if it stops now.
template <class Work>
void Machine::guarded(Work work) {
  // Only a waveform is ever touched from another thread, and a lock costs as much as a small design's cycle.
  std::unique_lock lock(wavesInUse, std::defer_lock);
  if (hasWaves) lock.lock();
  if (!failure.empty()) return;
  // Volatile, or the compiler would look it up again at each use.
  auto* volatile here = &thisThread;
  here->running = this;
  entriesAndExits.store(entriesAndExits.load(relaxed) + 1, relaxed);
  try {
    if (isStopped()) throwIfStopped();
    if (here->entered != serial) enter();
    work();
  } catch (const std::exception& error) {
    failure = error.what();
  }
  entriesAndExits.store(entriesAndExits.load(relaxed) + 1, relaxed);
  here->running = nullptr;
}

uint64_t Machine::progress() const {
  const uint64_t count = entriesAndExits.load(relaxed);
  return count % 2 ? count + cycle() : 0;
}

void Machine::stop(const char* cause) {
  const char* none = nullptr;
  if (!stopCause.compare_exchange_strong(none, cause)) return;
  // The alarm slows every instance of the design, so it lasts only until this one has let go.
  ++*library.alarms;
  for (int waited = 0; waited < 1000 && progress() != 0; waited++) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  --*library.alarms;
}

void Machine::closeWaves() {
  const std::unique_lock lock(wavesInUse, std::chrono::seconds(1));
  enter();
  netlist->closeWaves();
}

std::string Machine::finish() {
  const bool hadStopped = !failure.empty() || isStopped();
  if (isPowered) guarded([&] { netlist->runFinalBlocks(); });
  closeWaves();
  if (!options.coverage.empty()) netlist->writeCoverage(options.coverage.c_str());
  return hadStopped ? "" : failure;
}

inline void Machine::eval(Phase phase) {
  const auto quarter = static_cast<int64_t>(cycle() * PHASES + phase);
  const auto time = static_cast<int64_t>(quarter * ticksPerPhase);
  if (usesRandomness) netlist->evalSeeded(time, mix(options.seed + 2) + quarter);
  else netlist->eval(time);
}

// Runs the initial blocks, with the inputs already at their first values.
void Machine::powerOn(const Job& job) {
  const Change* change = job.stimulus.data();
  for (const Change* end = endOfCycle(change, change + job.stimulus.size(), 0); change != end; change++)
    driver.apply(*change);
  netlist->excuseCaseChecksBefore(static_cast<uint64_t>(PHASES * ticksPerPhase));
  netlist->evalSeeded(0, mix(options.seed + 1));
  isPowered = true;
}

// One cycle. Says whether any of the changes was to an input that the design has.
inline bool Machine::tick(const Change* first, const Change* end) {
  if (!lastClockLevel || driver.mayMakeEdge(first, end)) return tickBothEdges(first, end);
  // Verilator settles the inputs before it looks for edges, so one evaluation does the work of two.
  bool applied = false;
  for (const Change* change = first; change != end; change++) applied |= driver.apply(*change);
  *lastClockLevel = 0;
  driver.setClock(1);
  eval(Rise);
  return applied;
}

bool Machine::tickBothEdges(const Change* first, const Change* end) {
  const auto evalAndDump = [&](Phase phase) {
    eval(phase);
    if (hasWaves) netlist->dumpWaves();
  };
  bool applied = false;
  const bool late = driver.needsLateStrobes(first, end);
  driver.setClock(0);
  // Where outputs may follow the inputs at once, only a fall by itself shows what the clock's level does.
  const bool samplesLast = lowHalf && (checksAnyLowChange || (first == end && !isNoiseDue()));
  if (lowHalf && !samplesLast && mayFallFirst) {
    eval(Fall);
    lowHalf->sampleLow();
  }
  if (isNoiseDue()) driver.applyNoise();
  for (const Change* change = first; change != end; change++)
    if (!late || !driver.isStrobe(*change)) applied |= driver.apply(*change);
  evalAndDump(Fall);
  if (late) {
    for (const Change* change = first; change != end; change++)
      if (driver.isStrobe(*change)) applied |= driver.apply(*change);
    evalAndDump(Strobes);
  }
  if (samplesLast) lowHalf->sampleLow();
  driver.setClock(1);
  evalAndDump(Rise);
  return applied;
}

void Machine::judgeLowHalf(uint32_t offset, Job& job) {
  const size_t known = job.glitches.size();
  lowHalf->judge(offset, job.glitches);
  if (job.glitches.size() == known) return;
  // What the model expects may change while the design stands still.
  isSettled = false;
  counters.forget();
  if (!job.stops || cycle() < POWER_ON_CYCLES) return;
  throw std::runtime_error(lowHalf->pins[job.glitches[known].slot].name +
                           " changes when the clock falls, and again when it rises. A pin must not follow the clock's level.");
}

// One cycle with no input change. If it changes nothing and prints nothing, no later one like it can.
void Machine::tickAndCompare() {
  const Bytes state = netlist->state();
  const uint64_t prints = netlist->prints();
  snapshot.assign(state.data, state.data + state.size);
  tick(nullptr, nullptr);
  nextLook = quietCycles + std::min(quietCycles, longWait * 16);
  if (netlist->prints() != prints) return counters.forget();
  isSettled = std::memcmp(snapshot.data(), state.data, state.size) == 0;
  counters.look(snapshot, longWait);
  if (counters.cyclesAhead() > 0) nextLook = quietCycles + FIRST_LOOK;
}

void Machine::runCycles(Job& job) {
  const Change* next = job.stimulus.data();
  const Change* const last = next + job.stimulus.size();
  const Change* expected = job.expected.data();
  const Change* const expectedEnd = expected + job.expected.size();
  uint32_t cycles = job.cycles;
  const uint64_t start = cycle();
  for (uint32_t offset = 0; offset < cycles; now.store(start + offset, relaxed)) {
    const Change* const first = next;
    next = endOfCycle(first, last, offset);
    const uint32_t until = next == last ? cycles : std::min(next->offset, cycles);
    if (first == next && (isSettled || counters.cyclesAhead() > 0)) {
      const uint32_t idle = isSettled ? until - offset : std::min(until - offset, counters.cyclesAhead());
      if (isSettled) skipped.store(skippedCycles() + idle, relaxed);
      else counters.count(idle), counted.store(countedCycles() + idle, relaxed);
      offset += idle;
      while (expected != expectedEnd && expected->offset < offset) {
        const uint32_t at = expected->offset;
        expected = sampler.expect(expected, expectedEnd, at);
        sampler.sample(at, job.observed);
      }
      continue;
    }
    if (first != next) counters.forget();
    if (expected != expectedEnd) expected = sampler.expect(expected, expectedEnd, offset);
    drawUnknowns();
    if (job.wasEdgePoked) {
      tickBothEdges(first, next);
      job.wasEdgePoked = false;
    } else if (first == next && isLookDue(until - offset)) {
      tickAndCompare();
    } else if (tick(first, next)) {
      noteActivity();
    }
    if (lowHalf) judgeLowHalf(offset, job);
    driver.requireInputsUndriven();
    const size_t reported = job.observed.size();
    if (options.samplesEveryCycle) sampler.sample(offset, job.observed);
    offset++;
    if (job.stops && job.stops->isMet(job.observed, reported)) job.cycles = cycles = offset;
  }
  if (next != last) throw std::runtime_error("the stimulus goes on past the end of its chunk");
}

void Machine::run(Job& job) {
  job.observed.clear();
  job.glitches.clear();
  job.failure.clear();
  guarded([&] {
    if (!isPowered) powerOn(job);
    if (job.wasPoked) noteActivity();
    // The manual lets the chip's pins follow its inputs at once; only the model's cycles do not.
    if (job.stops) checksAnyLowChange = false;
    if (!job.retunes.empty()) retunes.insert(retunes.end(), job.retunes.begin(), job.retunes.end());
    if (job.cycles > 0) return hasEvents ? runEvents(job) : runCycles(job);
    idle.forget();
    noteActivity();
    for (const Change& change : job.stimulus) driver.apply(change);
    if (hasEvents) evalAt(timeAt(0), 0, job);
    else eval(Fall);
    if (options.samplesEveryCycle) sampler.sample(0, job.observed);
  });
  job.expected.clear();
  if (!failure.empty()) job.failure = failure;
}

double Machine::runBare(Job& job, bool bothEdges) {
  std::chrono::duration<double> elapsed{};
  guarded([&] {
    if (!isPowered) powerOn(job);
    const Change* next = job.stimulus.data();
    const Change* const last = next + job.stimulus.size();
    const auto began = std::chrono::steady_clock::now();
    for (uint32_t offset = 0; offset < job.cycles; offset++) {
      const Change* const first = next;
      next = endOfCycle(first, last, offset);
      if (hasEvents) schedule(first, next, job), tickEvents(job);
      else if (bothEdges) tickBothEdges(first, next);
      else tick(first, next);
      now.store(cycle() + 1, relaxed);
    }
    elapsed = std::chrono::steady_clock::now() - began;
  });
  job.failure = failure;
  return elapsed.count();
}

}  // namespace cosim
