// The cycles of a design that has free-running clocks or delays, each run from one event to the next.
#include "machine.h"

namespace cosim {

uint64_t Machine::timeAt(uint32_t tick) const {
  return std::llround((static_cast<long double>(cycle()) * TICKS + tick) * ticksPerPhase * PHASES / TICKS);
}

void Machine::evalAt(uint64_t time, uint32_t tick, Job& job) {
  if (usesRandomness) netlist->evalSeeded(time, mix(options.seed + 2) + time);
  else netlist->eval(time);
  evaluations++;
  if (hasWaves && time >= firstUndumped) {
    netlist->dumpWaves();
    firstUndumped = time + 1;
  }
  if (job.hasTrueTimes) sampler.sample(eventOffset * TICKS + tick, job.observed);
}

// Runs the delays that end before `tick`. None is stamped earlier than `from`.
void Machine::runDelays(uint32_t from, uint32_t tick, Job& job) {
  const uint64_t start = timeAt(0), end = timeAt(tick);
  for (uint64_t time; (time = netlist->nextEvent()) < end;) {
    const auto nearest = static_cast<uint32_t>(std::lround((time - start) * TICKS / (ticksPerPhase * PHASES)));
    evalAt(time, std::clamp(nearest, from, std::min(tick, TICKS - 1)), job);
    throwIfStopped();
  }
}

void Machine::stopIdling() {
  idle.forget();
  nextLook = quietCycles + std::min(quietCycles, longWait * 16);
}

// Moves the clocks to `clockLevels`, together with any inputs that were just applied.
void Machine::takeEdges(uint32_t tick, Job& job) {
  if (idle.isRecording() && idle.follow(clockLevels)) return;
  idle.catchUp();
  clocks.drive(clockLevels);
  if (!idle.isRecording()) return evalAt(timeAt(tick), tick, job);
  const uint64_t prints = netlist->prints();
  const size_t reported = job.observed.size();
  evalAt(timeAt(tick), tick, job);
  sampler.sample(eventOffset, job.observed);
  if (netlist->prints() != prints || job.observed.size() != reported || !idle.record(clockLevels)) stopIdling();
}

// Puts a cycle's changes in order of time, with the tick of each in `offset`.
void Machine::schedule(const Change* first, const Change* end, const Job& job) {
  due.clear();
  for (const bool wantsStrobes : {false, true}) {
    for (const Change* change = first; change != end; change++) {
      if (wantsStrobes != (!job.hasTrueTimes && driver.isStrobe(*change)) || !driver.has(*change)) continue;
      due.push_back(*change);
      due.back().offset = job.hasTrueTimes ? change->unknown : wantsStrobes ? STROBE_TICK : 0;
    }
  }
}

void Machine::tickEvents(Job& job) {
  const uint64_t start = cycle() * TICKS;
  const bool checksAnyChange = lowHalf && checksAnyLowChange;
  const bool checksClockLevel = lowHalf && !checksAnyLowChange && !hasDelays;
  const bool hasNoise = isNoiseDue();
  auto change = due.cbegin();
  for (uint32_t tick = 0;;) {
    uint32_t edges = clocks.passEdges(start + tick);
    const bool hasInputs = (change != due.cend() && change->offset <= tick) || (tick == 0 && (hasNoise || job.wasPoked));
    const bool falls = tick == 0 && (clockLevels & Clocks::MAIN), rises = hasMainClock && tick == TICKS / 2;
    const bool onlyFalls = checksClockLevel && falls && !edges && !hasInputs;
    if (falls || rises) edges |= Clocks::MAIN;
    if (rises && checksAnyChange) lowHalf->sampleLow();
    if (rises && checksClockLevel) lowHalf->dropMoved();
    if (onlyFalls) lowHalf->look();
    if (tick == 0 && hasNoise) driver.applyNoise();
    for (; change != due.cend() && change->offset <= tick; change++) driver.apply(*change);
    clockLevels ^= edges;
    if (edges || hasInputs) takeEdges(tick, job);
    if (onlyFalls) lowHalf->sampleLow();
    if (rises && checksClockLevel) judgeLowHalf(eventOffset, job);

    uint64_t next = std::min<uint64_t>(clocks.nextEdge() - start, hasMainClock && tick < TICKS / 2 ? TICKS / 2 : TICKS);
    if (change != due.cend()) next = std::min<uint64_t>(next, change->offset);
    if (hasDelays) runDelays(tick, next, job);
    if ((tick = next) == TICKS) break;
  }
  if (checksAnyChange) judgeLowHalf(eventOffset, job);
  job.wasPoked = false;
}

void Machine::runEvents(Job& job) {
  const Change* next = job.stimulus.data();
  const Change* const last = next + job.stimulus.size();
  const uint64_t start = cycle();
  for (uint32_t& offset = eventOffset = 0; offset < job.cycles; now.store(start + offset, std::memory_order_relaxed)) {
    const Change* const first = next;
    next = endOfCycle(first, last, offset);
    uint64_t until = next == last ? job.cycles : std::min(next->offset, job.cycles);
    schedule(first, next, job);
    bool isQuiet = due.empty() && !job.wasPoked;
    for (; !retunes.empty() && retunes.front().cycle <= cycle(); retunes.pop_front(), isQuiet = false)
      clocks.retune(retunes.front().clock, retunes.front().hz);
    if (!retunes.empty()) until = std::min(until, retunes.front().cycle - start);

    if (!isQuiet) {
      idle.forget();
      noteActivity();
    } else if (!idle.isRecording()) {
      if (++quietCycles >= nextLook && quietCycles + (until - offset) >= longWait && clocks.areSteady(cycle() * TICKS)) {
        idle.start(clockLevels);
        idleSince = cycle();
      }
    } else if (cycle() - idleSince > clocks.commonPeriod + 1 && until - offset >= clocks.commonPeriod) {
      // Every edge that these clocks can make has been seen.
      const uint64_t cycles = until - offset - (until - offset) % clocks.commonPeriod;
      clocks.skip(cycles);
      skipped.store(skippedCycles() + cycles, std::memory_order_relaxed);
      offset += cycles;
      continue;
    }

    const size_t reported = job.observed.size();
    const uint64_t evaluatedBefore = evaluations;
    drawUnknowns();
    tickEvents(job);
    if (evaluations == evaluatedBefore && idle.isRecording()) skipped.store(skippedCycles() + 1, std::memory_order_relaxed);
    driver.requireInputsUndriven();
    if (options.samplesEveryCycle) sampler.sample(job.hasTrueTimes ? offset * TICKS + TICKS - 1 : offset, job.observed);
    offset++;
    if (job.stops && job.stops->isMet(job.observed, reported)) job.cycles = offset;
  }
  idle.catchUp();
  if (next != last) throw std::runtime_error("the stimulus goes on past the end of its chunk");
}

}  // namespace cosim
