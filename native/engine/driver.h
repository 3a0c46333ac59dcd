#pragma once

#include <stdexcept>

#include "netlist.h"
#include "plan.h"

namespace cosim {

// Writes a design's inputs.
class Driver {
 public:
  Driver(const Plan& plan, const std::vector<void*>& variables, uint64_t seed)
      : slots(plan.inputSlots), noiseState(mix(seed)) {
    for (const Piece& piece : plan.pieces) {
      if (piece.role >= Role::Value) continue;
      void* const variable = variables.at(piece.location);
      const Bits bits(variable, piece);
      if (piece.role == Role::MustFloat) {
        pads.push_back({bits, plan.faults.at(piece.slot)});
        continue;
      }
      if (piece.role == Role::Variable) {
        slots.at(piece.slot).targets.push_back({bits, static_cast<uint32_t>(__builtin_ctz(piece.factor))});
        continue;
      }
      bits.write(piece.role == Role::Tie ? piece.slot : 0);
      if (piece.role == Role::Clock && piece.slot == 0) clock = static_cast<uint8_t*>(variable);
      if (piece.role == Role::Noise) noisy.push_back(bits);
      if (piece.role == Role::EdgeInput || piece.role == Role::EdgeStrobe) hasEdges = slots.at(piece.slot).hasEdges = true;
      if (piece.role > Role::EdgeStrobe) continue;
      Slot& slot = slots.at(piece.slot);
      slot.targets.push_back({bits, static_cast<uint32_t>(__builtin_ctz(piece.factor))});
      if (piece.role > slot.role) slot.role = piece.role;
      hasEdgeStrobes |= piece.role == Role::EdgeStrobe;
    }
  }

  bool hasClock() const { return clock != nullptr; }
  bool hasNoise() const { return !noisy.empty(); }
  bool has(const Change& change) const { return !slotOf(change).targets.empty(); }

  void setClock(bool level) { *clock = level; }

  // Says whether the design has the input.
  bool apply(const Change& change) {
    const Slot& slot = slotOf(change);
    for (const Target& target : slot.targets) target.bits.write(change.value >> target.shift);
    return !slot.targets.empty();
  }

  bool isStrobe(const Change& change) const { return slotOf(change).role != Role::Input; }

  // Whether the changes of one cycle need an evaluation between their data and their strobes.
  bool needsLateStrobes(const Change* change, const Change* end) const {
    if (!hasEdgeStrobes) return false;
    while (change != end && slotOf(*change).role != Role::EdgeStrobe) change++;
    return change != end;
  }

  // Whether the design may be waiting for an edge that this cycle's inputs make.
  bool mayMakeEdge(const Change* change, const Change* end) const {
    if (!hasEdges) return !noisy.empty();
    while (change != end && !slotOf(*change).hasEdges) change++;
    return change != end || !noisy.empty();
  }

  void applyNoise() {
    for (const Bits& bits : noisy) bits.write(mix(noiseState += 0x9e3779b97f4a7c15ULL));
  }

  // No output stands for such a pad, so no comparison would show the short circuit.
  void requireInputsUndriven() const {
    for (const auto& [floating, fault] : pads)
      if (~*floating.word & floating.mask) throw std::runtime_error(fault);
  }

 private:
  struct Target {
    Bits bits;
    uint32_t shift;
  };
  struct Pad {
    Bits floating;
    std::string fault;
  };
  struct Slot {
    std::vector<Target> targets;
    Role role = Role::Input;
    bool hasEdges = false;
  };

  const Slot& slotOf(const Change& change) const {
    if (change.slot >= slots.size()) throw std::runtime_error("the stimulus has a slot that its table lacks");
    return slots[change.slot];
  }

  std::vector<Slot> slots;
  std::vector<Bits> noisy;
  std::vector<Pad> pads;
  uint8_t* clock = nullptr;
  uint64_t noiseState;
  bool hasEdges = false, hasEdgeStrobes = false;
};

}  // namespace cosim
