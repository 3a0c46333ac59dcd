// The free-running clocks: all but the one that the cycles count.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "plan.h"

namespace cosim {

// Edge times are worked out in whole numbers, so related clocks meet exactly and never drift.
class Clocks {
 public:
  // In a mask of levels, bit 0 is the main clock and the others follow in the plan's order.
  static constexpr uint32_t MAIN = 1;

  Clocks(const Plan& plan, const std::vector<void*>& variables)
      : cyclesPerSecond(std::max<uint64_t>(1, std::llround(plan.clockHz))), free(plan.clocks.size()) {
    for (const Piece& piece : plan.pieces)
      if (piece.role == Role::Clock) pins.push_back({Bits(variables.at(piece.location), piece), piece.slot});
    for (size_t i = 0; i < free.size(); i++) {
      const auto [hz, degrees] = plan.clocks[i];
      retune(i, hz);
      free[i].next = std::llround(static_cast<double>(cyclesPerSecond) * TICKS / hz * degrees / 360);
      free[i].advance();
    }
  }

  // The edge that is already due keeps its time.
  void retune(size_t index, uint64_t hz) {
    Clock& clock = free.at(index);
    clock.edgesPerSecond = 2 * hz;
    clock.step = cyclesPerSecond * TICKS / clock.edgesPerSecond;
    clock.stepRemainder = cyclesPerSecond * TICKS % clock.edgesPerSecond;
    clock.remainder = 0;
    commonPeriod = 1;
    for (const Clock& each : free) {
      const uint64_t cycles = cyclesPerSecond / std::gcd(cyclesPerSecond, each.edgesPerSecond / 2);
      commonPeriod = std::lcm(commonPeriod, cycles);
    }
  }

  // In ticks since power-on.
  uint64_t nextEdge() const {
    uint64_t first = UINT64_MAX;
    for (const Clock& clock : free) first = std::min(first, clock.next);
    return first;
  }

  // The mask of the clocks that have an edge at `time`, which then lies behind them.
  uint32_t passEdges(uint64_t time) {
    uint32_t edges = 0;
    for (size_t i = 0; i < free.size(); i++) {
      if (free[i].next != time) continue;
      free[i].advance();
      edges |= 2u << i;
    }
    return edges;
  }

  void drive(uint32_t levels) const {
    for (const auto& [bits, index] : pins) bits.write(levels >> index & 1);
  }

  // False while a phase, or an earlier frequency, still holds an edge back.
  bool areSteady(uint64_t time) const {
    return std::all_of(free.begin(), free.end(), [&](const Clock& clock) { return clock.next <= time + clock.step + 1; });
  }

  // `cycles` must be a multiple of `commonPeriod`.
  void skip(uint64_t cycles) {
    for (Clock& clock : free) clock.next += cycles * TICKS;
  }

  // The cycles after which the edges repeat. It divides the cycles in a second.
  uint64_t commonPeriod = 1;

 private:
  struct Clock {
    uint64_t next = 0, remainder = 0, step = 0, stepRemainder = 0, edgesPerSecond = 0;

    void advance() {
      next += step;
      if ((remainder += stepRemainder) < edgesPerSecond) return;
      remainder -= edgesPerSecond;
      next++;
    }
  };
  struct Pin {
    Bits bits;
    uint32_t index;
  };

  const uint64_t cyclesPerSecond;
  std::vector<Clock> free;
  std::vector<Pin> pins;
};

}  // namespace cosim
