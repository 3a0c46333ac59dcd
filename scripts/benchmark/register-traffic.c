/* The benchmark's register traffic, through pointers. Returns how many reads differed from their writes. */
#include <stdint.h>

int traffic(uintptr_t base, const uint16_t *addresses, int count, int pairs) {
  uint32_t random = 1;
  int wrong = 0;
  for (int i = 0; i < pairs; i++) {
    volatile uint8_t *reg = (volatile uint8_t *)(base + addresses[i % count]);
    uint8_t value = (random = random * 1664525 + 1013904223) >> 24;
    *reg = value;
    wrong += *reg != value;
  }
  return wrong;
}
