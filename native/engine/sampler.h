#pragma once

#include "plan.h"

namespace cosim {

// Finds the outputs that changed. It compares whole cache lines of the design with a copy, and works out
// the value of a signal only when one of its bytes differs.
class Sampler {
 public:
  Sampler(const Plan& plan, const std::vector<void*>& variables);

  // Appends what changed since the last call; the first time, everything.
  void sample(uint32_t offset, std::vector<Change>& changes) {
    (this->*scan)(offset, changes);
    if (!unsure.empty()) reportUnsure(offset, changes);
  }

  // Takes the changes up to a cycle as if they had been sampled, so that the next sample finds only where the design
  // differs from them. Returns the first one after that cycle.
  const Change* expect(const Change* change, const Change* end, uint32_t offset);

 private:
  static constexpr size_t LINE = 64;

  struct Source {
    Bits bits;
    uint32_t flip, toValue, toZ;
    Bits::Word* copy = nullptr;
  };
  struct Slot {
    uint32_t value = 0, z = 0;
    // Only where the slot is the bits `mask` of one word, with no Z, and no other slot has any of them.
    Bits::Word* plainCopy = nullptr;
    uint32_t shift = 0, mask = 0;
    // No bit of its sources is in any other source.
    bool ownsBits = true;
    std::vector<Source> sources;
  };
  struct Byte {
    uint64_t alike;       // itself, and the next bytes of its line while they have the same readers
    uint32_t first, end;  // in `readers`
  };
  struct Line {
    const uint8_t* live;
    uint64_t watched;  // a bit for each byte
  };
  struct alignas(LINE) Copy {
    uint8_t bytes[LINE];
  };

  void scanFirst(uint32_t offset, std::vector<Change>& changes);
  void scanPortable(uint32_t offset, std::vector<Change>& changes);
#ifdef __x86_64__
  [[gnu::target("avx2")]] void scanAvx2(uint32_t offset, std::vector<Change>& changes);
  [[gnu::target("avx512bw")]] void scanAvx512(uint32_t offset, std::vector<Change>& changes);
#endif
  void reportBytes(size_t line, uint64_t bytes, uint32_t offset, std::vector<Change>& changes);
  void report(uint32_t slot, uint32_t offset, std::vector<Change>& changes);
  void reportUnsure(uint32_t offset, std::vector<Change>& changes);
  void findCopies();
  static bool refresh(Slot& slot);
  static bool writeCopy(const Slot& slot);

  void (Sampler::*scan)(uint32_t, std::vector<Change>&) = &Sampler::scanFirst;
  std::vector<Slot> slots;
  std::vector<Line> lines;
  std::vector<Copy> copies;
  std::vector<Byte> bytesOfLines;
  std::vector<uint32_t> readers;
  // The slots whose expected value is not in the copy, and so must be read whatever their bytes do.
  std::vector<uint32_t> unsure;
};

}  // namespace cosim
