// Memory that JavaScript and the engine share in a closed loop, so that a call carries no arguments.
// ts/harness/design/engine/mailbox.ts has the same layout.
#pragma once

#include "plan.h"

namespace cosim {

struct Mailbox {
  // Written by JavaScript.
  uint32_t stimulusWords, mostCycles, stopsAtAnyChange;
  // Written by the engine. `cyclesRun` is 0 if the RTL has stopped.
  uint32_t observedWords, cyclesRun;
};

// The same for a design that is driven by hand. ts/harness/design/engine/port-memory.ts has the same layout.
struct HandMailbox {
  uint32_t cycles, wasPoked, wasEdgePoked;
  // Written by the engine.
  uint32_t hasStopped;
};

// The changes of outputs that end a run early, because something outside the design must answer them.
struct Stops {
  // A run also ends once it has this many changes, so that they fit the mailbox.
  static constexpr size_t MAX_CHANGES = 1024;

  // By output slot: not 0 if any change counts, and the bits that count when the design drives them.
  const uint32_t *watched = nullptr, *mustFloat = nullptr;
  bool atAnyChange = false;

  bool isMet(const std::vector<Change>& changes, size_t from) const {
    for (size_t i = from; i < changes.size(); i++) {
      const Change& change = changes[i];
      if (atAnyChange || watched[change.slot] || (mustFloat[change.slot] & ~change.z)) return true;
    }
    return changes.size() >= MAX_CHANGES;
  }
};

}  // namespace cosim
