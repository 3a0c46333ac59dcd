#pragma once

#include <algorithm>
#include <cstring>
#include <vector>

#include "netlist.h"

namespace cosim {

// Counts for a design in which nothing else happens. ts/harness/design/netlist/counters.ts finds the counters: the
// design can tell their values apart only at their marks, so between marks each cycle does what the last one did.
class Counters {
 public:
  // A counter that is also an output or a mapped variable must be sampled in every cycle.
  Counters(Netlist& netlist, const std::vector<void*>& sampled) : live(netlist.state()), all(netlist.counters()) {
    const auto isSampled = [&](const Counter& counter) { return std::count(sampled.begin(), sampled.end(), counter.value) > 0; };
    all.erase(std::remove_if(all.begin(), all.end(), isSampled), all.end());
  }

  // How many of the coming cycles would do nothing but count.
  uint32_t cyclesAhead() const { return ahead; }
  // Whether the last cycle only counted, and the next must be seen to do the same.
  bool needsSecondLook() const { return isFirstLook; }

  void forget() {
    ahead = 0;
    isFirstLook = false;
  }

  // Takes the state from before a cycle in which no input changed and nothing was printed, and overwrites it.
  // A count shorter than `leastCycles` would not pay for the looks.
  void look(std::vector<uint8_t>& before, uint64_t leastCycles) {
    const bool isSecondLook = isFirstLook;
    forget();
    lastMoving.swap(moving);
    moving.clear();
    for (const Counter& counter : all) {
      const int64_t value = read(counter.value, counter.size);
      const auto stepped = [&](const void* variable) {
        uint8_t* const old = before.data() + (static_cast<const uint8_t*>(variable) - live.data);
        if (read(variable, counter.size) != value || read(old, counter.size) + counter.step != value) return false;
        std::memcpy(old, variable, counter.size);
        return true;
      };
      if (!stepped(counter.value)) continue;
      if (counter.next && !stepped(counter.next)) return;
      moving.push_back(&counter);
    }
    const uint32_t steps = moving.empty() ? 0 : stepsToFirstMark();
    if (steps < leastCycles || std::memcmp(before.data(), live.data, live.size) != 0) return;
    // One cycle may have loaded a value that happens to be one step on. Two in a row cannot have.
    if (isSecondLook && moving == lastMoving) ahead = steps;
    else isFirstLook = true;
  }

  void count(uint32_t cycles) {
    for (const Counter* counter : moving) {
      const uint32_t value = read(counter->value, counter->size) + int64_t{counter->step} * cycles;
      std::memcpy(counter->value, &value, counter->size);
      if (counter->next) std::memcpy(counter->next, &value, counter->size);
    }
    ahead -= cycles;
  }

 private:
  static int64_t read(const void* variable, size_t size) {
    uint32_t value = 0;
    std::memcpy(&value, variable, size);
    return value;
  }

  // No mark may lie among the values of the two cycles that were seen, nor among those that are skipped.
  uint32_t stepsToFirstMark() const {
    int64_t steps = UINT32_MAX;
    for (const Counter* counter : moving) {
      for (const uint32_t mark : counter->marks) {
        const int64_t distance = (mark - read(counter->value, counter->size)) * counter->step;
        if (distance >= -2) steps = std::min(steps, distance - 1);
      }
    }
    return std::max<int64_t>(steps, 0);
  }

  const Bytes live;
  std::vector<Counter> all;
  std::vector<const Counter*> moving, lastMoving;
  uint32_t ahead = 0;
  bool isFirstLook = false;
};

}  // namespace cosim
