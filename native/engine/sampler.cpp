#include "sampler.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace cosim {

Sampler::Sampler(const Plan& plan, const std::vector<void*>& variables) : slots(plan.outputSlots) {
  std::vector<std::pair<uintptr_t, uint32_t>> slotsByAddress;
  for (const Piece& piece : plan.pieces) {
    if (piece.role < Role::Value) continue;
    const Bits bits(variables.at(piece.location), piece);
    const bool isValue = piece.role == Role::Value;
    const uint32_t flip = piece.role == Role::Enable ? bits.mask >> bits.shift : 0;
    slots.at(piece.slot).sources.push_back({bits, flip, isValue ? piece.factor : 0, isValue ? 0 : piece.factor});
    for (int byte = 0; byte < 4; byte++)
      if (bits.mask >> byte * 8 & 0xff) slotsByAddress.emplace_back(reinterpret_cast<uintptr_t>(bits.word) + byte, piece.slot);
  }
  std::sort(slotsByAddress.begin(), slotsByAddress.end());
  slotsByAddress.erase(std::unique(slotsByAddress.begin(), slotsByAddress.end()), slotsByAddress.end());

  // Verilator aligns its modules to cache lines, so a whole line is always safe to read.
  for (const auto& [address, slot] : slotsByAddress) {
    const auto* start = reinterpret_cast<const uint8_t*>(address - address % LINE);
    if (lines.empty() || lines.back().live != start) lines.push_back({start, 0});
    lines.back().watched |= uint64_t{1} << address % LINE;
    bytesOfLines.resize(lines.size() * LINE);
    Byte& byte = bytesOfLines[(lines.size() - 1) * LINE + address % LINE];
    if (byte.first == byte.end) byte.first = readers.size();
    readers.push_back(slot);
    byte.end = readers.size();
  }
  const auto haveSameReaders = [&](const Byte& a, const Byte& b) {
    return std::equal(&readers[0] + a.first, &readers[0] + a.end, &readers[0] + b.first, &readers[0] + b.end);
  };
  for (size_t at = 0; at < bytesOfLines.size(); at++) {
    Byte& byte = bytesOfLines[at];
    for (size_t next = at; byte.first < byte.end && next / LINE == at / LINE && haveSameReaders(byte, bytesOfLines[next]); next++)
      byte.alike |= uint64_t{1} << next % LINE;
  }
  copies.resize(lines.size());
  findCopies();
}

void Sampler::findCopies() {
  auto* const words = reinterpret_cast<Bits::Word*>(copies.data());
  std::vector<uint32_t> used(lines.size() * LINE / 4), shared(used.size());
  for (Slot& slot : slots) {
    for (Source& source : slot.sources) {
      const auto* live = reinterpret_cast<const uint8_t*>(source.bits.word);
      const auto line = std::partition_point(lines.begin(), lines.end(), [&](const Line& one) { return one.live + LINE <= live; });
      const size_t index = ((line - lines.begin()) * LINE + (live - line->live)) / 4;
      source.copy = words + index;
      shared[index] |= used[index] & source.bits.mask;
      used[index] |= source.bits.mask;
    }
  }
  for (Slot& slot : slots) {
    for (const Source& source : slot.sources) slot.ownsBits &= !(shared[source.copy - words] & source.bits.mask);
    if (!slot.ownsBits || slot.sources.size() != 1 || slot.sources[0].toValue != 1) continue;
    slot.plainCopy = slot.sources[0].copy;
    slot.shift = slot.sources[0].bits.shift;
    slot.mask = slot.sources[0].bits.mask >> slot.shift;
  }
}

const Change* Sampler::expect(const Change* change, const Change* end, uint32_t offset) {
  for (; change != end && change->offset <= offset; change++) {
    Slot& slot = slots.at(change->slot);
    const uint32_t z = slot.z = change->z, value = slot.value = change->value & ~z;
    if (slot.plainCopy && ((value & ~slot.mask) | z) == 0)
      *slot.plainCopy = (*slot.plainCopy & ~(slot.mask << slot.shift)) | value << slot.shift;
    else if (!slot.sources.empty() && !(slot.ownsBits && writeCopy(slot)))
      unsure.push_back(change->slot);
  }
  return change;
}

// Makes the copy what the design's memory would be with the slot's value. Returns false if it cannot have that value.
inline bool Sampler::writeCopy(const Slot& slot) {
  uint32_t value = 0, z = 0;
  for (const Source& source : slot.sources) {
    const uint32_t shift = source.bits.shift, lowest = __builtin_ctz(source.toValue | source.toZ);
    // Data that is not driven is likeliest to stay as it is.
    const uint32_t mask = source.bits.mask & (source.toValue ? ~(slot.z >> lowest << shift) : ~0u);
    const uint32_t wanted = (source.toValue ? slot.value : slot.z) >> lowest ^ source.flip;
    *source.copy = (*source.copy & ~mask) | (wanted << shift & mask);
    const uint32_t bits = (*source.copy & source.bits.mask) >> shift ^ source.flip;
    value |= bits * source.toValue;
    z |= bits * source.toZ;
  }
  return (value & ~z) == slot.value && z == slot.z;
}

inline bool Sampler::refresh(Slot& slot) {
  uint32_t value = 0, z = 0;
  for (const Source& source : slot.sources) {
    const uint32_t bits = source.bits.read() ^ source.flip;
    value |= bits * source.toValue;
    z |= bits * source.toZ;
  }
  value &= ~z;
  const bool changed = value != slot.value || z != slot.z;
  slot.value = value;
  slot.z = z;
  return changed;
}

inline void Sampler::report(uint32_t index, uint32_t offset, std::vector<Change>& changes) {
  Slot& slot = slots[index];
  if (!refresh(slot)) return;
  // Field by field: a whole `Change` would be built on the stack and read back wide, which stalls.
  Change& change = changes.emplace_back();
  change.offset = offset;
  change.slot = index;
  change.value = slot.value;
  change.z = slot.z;
}

void Sampler::reportUnsure(uint32_t offset, std::vector<Change>& changes) {
  for (const uint32_t slot : unsure) report(slot, offset, changes);
  unsure.clear();
}

void Sampler::reportBytes(size_t line, uint64_t bytes, uint32_t offset, std::vector<Change>& changes) {
  // The other core read this buffer last, and taking a line back from it is slow.
  __builtin_prefetch(changes.data() + std::min(changes.size() + 32, changes.capacity()), 1);
  do {
    const Byte& byte = bytesOfLines[line * LINE + __builtin_ctzll(bytes)];
    for (uint32_t i = byte.first; i < byte.end; i++) report(readers[i], offset, changes);
    bytes &= ~byte.alike;
  } while (bytes);
}

void Sampler::scanFirst(uint32_t offset, std::vector<Change>& changes) {
  for (size_t i = 0; i < lines.size(); i++) std::memcpy(&copies[i], lines[i].live, LINE);
  for (uint32_t i = 0; i < slots.size(); i++) {
    refresh(slots[i]);
    if (!slots[i].sources.empty()) changes.push_back({offset, i, slots[i].value, 0, slots[i].z});
  }

  // Chosen here rather than at compile time because machines may share a cache. Tests cap it to try each.
  scan = &Sampler::scanPortable;
#ifdef __x86_64__
  const char* cap = std::getenv("COSIM_VECTOR_BITS");
  const int widest = cap ? std::atoi(cap) : 512;
  if (widest >= 256 && __builtin_cpu_supports("avx2")) scan = &Sampler::scanAvx2;
  if (widest >= 512 && __builtin_cpu_supports("avx512bw")) scan = &Sampler::scanAvx512;
#endif
}

void Sampler::scanPortable(uint32_t offset, std::vector<Change>& changes) {
  for (size_t i = 0; i < lines.size(); i++) {
    uint64_t bytes = 0;
    for (size_t at = 0; at < LINE; at += 8) {
      uint64_t now, before;
      std::memcpy(&now, lines[i].live + at, 8);
      std::memcpy(&before, copies[i].bytes + at, 8);
      bytes |= uint64_t{now == before ? 0u : 0xffu} << at;
    }
    if (!(bytes &= lines[i].watched)) continue;
    std::memcpy(&copies[i], lines[i].live, LINE);
    reportBytes(i, bytes, offset, changes);
  }
}

#ifdef __x86_64__
void Sampler::scanAvx2(uint32_t offset, std::vector<Change>& changes) {
  auto* copy = reinterpret_cast<__m256i*>(copies.data());
  const Line* const first = lines.data();
  for (const Line *line = first, *end = first + lines.size(); line != end; line++, copy += 2) {
    const auto* live = reinterpret_cast<const __m256i*>(line->live);
    const uint32_t low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(live[0], copy[0]));
    const uint32_t high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(live[1], copy[1]));
    const uint64_t bytes = ~(uint64_t{high} << 32 | low) & line->watched;
    if (__builtin_expect(!bytes, 1)) continue;
    copy[0] = live[0];
    copy[1] = live[1];
    reportBytes(line - first, bytes, offset, changes);
  }
}

void Sampler::scanAvx512(uint32_t offset, std::vector<Change>& changes) {
  auto* copy = reinterpret_cast<__m512i*>(copies.data());
  const Line* const first = lines.data();
  for (const Line *line = first, *end = first + lines.size(); line != end; line++, copy++) {
    const __m512i live = _mm512_load_si512(line->live);
    const uint64_t bytes = _mm512_mask_cmpneq_epi8_mask(line->watched, live, *copy);
    if (__builtin_expect(!bytes, 1)) continue;
    *copy = live;
    reportBytes(line - first, bytes, offset, changes);
  }
}
#endif

}  // namespace cosim
