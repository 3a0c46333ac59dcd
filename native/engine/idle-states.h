#pragma once

#include <cstring>
#include <vector>

#include "netlist.h"

namespace cosim {

// The states of a design whose inputs stand still while several clocks run. A settled design has one state for each
// set of clock levels, and an edge that has led from one to another before need not be evaluated again.
class IdleStates {
 public:
  explicit IdleStates(Bytes state) : live(const_cast<uint8_t*>(state.data)), size(state.size) {}

  bool isRecording() const { return count > 0; }

  void start(uint32_t levels) { current = add(levels); }

  // Takes an edge without evaluating it, if it is known.
  bool follow(uint32_t levels) {
    for (const size_t next : states[current].successors) {
      if (states[next].levels != levels) continue;
      current = next;
      return isStale = true;
    }
    return false;
  }

  // Puts the design where the edges that were not evaluated would have taken it.
  void catchUp() {
    if (isStale) std::memcpy(live, states[current].bytes.data(), size);
    isStale = false;
  }

  // After an edge was evaluated. Returns false if the design has not settled.
  bool record(uint32_t levels) {
    size_t next = 0;
    while (next < count && states[next].levels != levels) next++;
    if (next == count) add(levels);
    else if (std::memcmp(states[next].bytes.data(), live, size) != 0) return false;
    states[current].successors.push_back(next);
    current = next;
    return true;
  }

  void forget() {
    catchUp();
    count = 0;
  }

 private:
  struct State {
    uint32_t levels;
    std::vector<uint8_t> bytes;
    std::vector<size_t> successors;
  };

  size_t add(uint32_t levels) {
    if (count == states.size()) states.emplace_back();
    State& state = states[count];
    state.levels = levels;
    state.bytes.assign(live, live + size);
    state.successors.clear();
    return count++;
  }

  uint8_t* const live;
  const size_t size;
  // The first `count` are in use; the rest are kept for their buffers.
  std::vector<State> states;
  size_t count = 0, current = 0;
  bool isStale = false;
};

}  // namespace cosim
