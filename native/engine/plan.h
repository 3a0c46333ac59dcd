// How the slots of traces are tied to a design's variables. ts/harness/design/engine/plan.ts writes it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace cosim {

// The steps into which a cycle is cut, and the one at which strobes follow the other inputs. As in ts/harness/true-times.ts.
constexpr uint32_t TICKS = 1 << 14, STROBE_TICK = TICKS / 4;

// As in ts/trace/trace.ts.
struct Change {
  uint32_t offset, slot, value, unknown, z;
};

// A port of the generated top module, or else a public variable.
struct Location {
  int port;
  std::string scope, name;
};

enum class Role : int32_t {
  Input,
  Strobe,      // an input that is applied after the others, where it matters
  EdgeStrobe,  // one for which it does
  Tie,         // `slot` holds the constant
  Noise,
  EdgeInput,  // the design waits for its edges
  MustFloat,  // the Z mask of an inout that stands for an input pin; `slot` indexes `faults`
  Clock,      // `slot` is 0 for the main one, and otherwise 1 more than its index in `clocks`
  Variable,   // a mapped variable that the stimulus may write
  Value,
  Floating,  // 1 where the output is Z
  Enable,    // 0 where the output is Z
};

// Up to 32 neighbouring bits, within one word of a variable and one slot.
struct Piece {
  Role role;
  uint32_t slot, location, bit, width;
  // The bits multiplied by this are their share of the slot: a shift, or one enable spread over many bits.
  uint32_t factor;
};

struct FreeClock {
  uint64_t hz;
  double degrees;
};

// What to check of an output slot while the clock is low: all of some bits, and whether others are driven.
struct LowHalfPin {
  uint32_t bits, zBits;
  std::string name;
};

struct Plan {
  std::string library;
  std::vector<Location> locations;
  std::vector<Piece> pieces;
  // What to say when the design drives an input pin.
  std::vector<std::string> faults;
  uint32_t inputSlots, outputSlots;
  double clockHz;
  std::vector<FreeClock> clocks;
  // By output slot. Empty if the low half is not sampled.
  std::vector<LowHalfPin> lowHalfPins;
  // Whether any change in the low half counts, and not only those that the clock's level makes.
  bool checksAnyLowChange;
  // Whether the clock may fall ahead of the inputs, since no flop or latch could tell.
  bool mayFallFirst;
  bool usesRandomness, callsForeignCode, hasDelays;
};

struct Options {
  uint64_t seed;
  bool skipSettled, samplesEveryCycle;
  double limitMs;
  std::string waves, coverage;
  // Each ends in a zero byte.
  std::string plusargs;
  // Where the RTL prints; empty for stderr.
  std::string output;
};

// Where a piece is in memory. Verilator's variables are little-endian and aligned to their size.
struct Bits {
  using Word [[gnu::may_alias]] = uint32_t;
  Word* word;
  uint32_t shift, mask;

  Bits(void* variable, const Piece& piece) {
    const auto byte = reinterpret_cast<uintptr_t>(variable) + piece.bit / 8;
    word = reinterpret_cast<Word*>(byte & ~uintptr_t{3});
    shift = (byte & 3) * 8 + piece.bit % 8;
    mask = ~0u >> (32 - piece.width) << shift;
  }

  uint32_t read() const { return (*word & mask) >> shift; }
  void write(uint32_t value) const { *word = (*word & ~mask) | (value << shift & mask); }
};

}  // namespace cosim
