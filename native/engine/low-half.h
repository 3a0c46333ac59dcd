#pragma once

#include <algorithm>

#include "sampler.h"

namespace cosim {

// Finds bits of the pins that, while the clock is low, hold neither their last value nor their next.
class LowHalf {
 public:
  LowHalf(const Plan& plan, const std::vector<void*>& variables)
      : pins(plan.lowHalfPins), sampler(onlyPins(plan), variables), levels(plan.outputSlots) {}

  // Takes the pins as they are, suspecting nothing.
  void look() {
    scan([](const Change&, uint32_t) {});
    hasLooked = true;
  }

  // What has changed since the last look is suspect.
  void sampleLow() {
    if (!hasLooked) return;
    scan([&](Change change, uint32_t bits) {
      change.unknown = bits;
      if (bits) suspects.push_back(change);
    });
  }

  // Just before the rise: clears the bits that something else has changed since `sampleLow`.
  void dropMoved() {
    look();
    for (Change& suspect : suspects) suspect.unknown &= ~differing(suspect);
  }

  // After the rise. Appends each pin's low level, with the bits that have changed again in `unknown`.
  void judge(uint32_t offset, std::vector<Change>& glitches) {
    look();
    for (Change& suspect : suspects) {
      suspect.offset = offset;
      if ((suspect.unknown &= differing(suspect))) glitches.push_back(suspect);
    }
    suspects.clear();
  }

  const std::vector<LowHalfPin> pins;

 private:
  struct Level {
    uint32_t value = 0, z = 0;
  };

  static Plan onlyPins(Plan plan) {
    const auto isUnwatched = [&](const Piece& piece) {
      return piece.role < Role::Value || !(plan.lowHalfPins[piece.slot].bits | plan.lowHalfPins[piece.slot].zBits);
    };
    plan.pieces.erase(std::remove_if(plan.pieces.begin(), plan.pieces.end(), isUnwatched), plan.pieces.end());
    return plan;
  }

  uint32_t differing(const Change& change) const {
    const auto [value, z] = levels[change.slot];
    const LowHalfPin& pin = pins[change.slot];
    return ((value ^ change.value) & pin.bits) | ((z ^ change.z) & (pin.bits | pin.zBits));
  }

  template <class Visit>
  void scan(Visit visit) {
    changes.clear();
    sampler.sample(0, changes);
    for (const Change& change : changes) {
      visit(change, differing(change));
      levels[change.slot] = {change.value, change.z};
    }
  }

  Sampler sampler;
  std::vector<Level> levels;
  std::vector<Change> changes, suspects;
  bool hasLooked = false;
};

}  // namespace cosim
