/* Linked into each firmware: cosim.h, accesses through pointers, and start-up. */
#include <stdio.h>

#include "include/cosim.h"
#include "runtime.h"

/* Loops pass time, but only once they have made this many turns with no access or delay. */
#define TURNS_AT_ONCE 256
#define CYCLES_A_TURN 4

struct Link cosim_link;
int cosim_turns_left = TURNS_AT_ONCE;

/* For requests that pass time. The others leave the count of turns, so that no loop escapes it. */
static int64_t waitFor(enum Request request, int64_t a, int64_t b, int64_t c) {
  cosim_turns_left = TURNS_AT_ONCE;
  return cosim_link.ask(request, a, b, c);
}

void cosim_pass_loop_time(void) { waitFor(COMPUTED, TURNS_AT_ONCE * CYCLES_A_TURN, 0, 0); }

void cosim_fail(const char *format, ...) {
  static char text[1024];
  va_list values;
  va_start(values, format);
  int length = vsnprintf(text, sizeof text, format, values);
  va_end(values);
  for (;;) cosim_link.ask(FAILED, (int64_t)text, length < 1024 ? length : 1023, 0);
}

static uint64_t offsetOf(uintptr_t address, unsigned bytes) {
  uint64_t offset = address - cosim_link.base < WINDOW_BYTES ? address - cosim_link.base : address;
  if (offset > WINDOW_BYTES - bytes)
    cosim_fail("accessed %u bits at 0x%lX, outside the chip's addresses 0x000 to 0x1FF", 8 * bytes, address);
  return offset;
}

uint8_t cosim_read8(uintptr_t address) { return waitFor(READ, offsetOf(address, 1), 1, 0); }
uint16_t cosim_read16(uintptr_t address) { return waitFor(READ, offsetOf(address, 2), 2, 0); }
void cosim_write8(uintptr_t address, uint8_t value) { waitFor(WRITE, offsetOf(address, 1), 1, value); }
void cosim_write16(uintptr_t address, uint16_t value) { waitFor(WRITE, offsetOf(address, 2), 2, value); }

void cosim_delay_ns(uint64_t ns) {
  if (ns > 0) waitFor(DELAY, ns, 0, 0);
}

uint64_t cosim_time_ns(void) { return cosim_link.ask(TIME, 0, 0, 0); }
int cosim_irq_disable(void) { return cosim_link.ask(MASK, 1, 0, 0); }
void cosim_irq_enable(void) { cosim_link.ask(MASK, 0, 0, 0); }
void cosim_wait_for_interrupt(void) { waitFor(WAIT_FOR_INTERRUPT, 0, 0, 0); }
int cosim_timer_start(uint64_t ns, void (*handler)(void)) { return cosim_link.ask(TIMER_START, ns, (int64_t)handler, 0); }
void cosim_timer_stop(int timer) { cosim_link.ask(TIMER_STOP, timer, 0, 0); }
void cosim_dma_start_read(int channel, void *to, uint32_t bytes) { cosim_link.ask(DMA_READ, channel, (int64_t)to, bytes); }
void cosim_dma_start_write(int channel, const void *from, uint32_t bytes) {
  cosim_link.ask(DMA_WRITE, channel, (int64_t)from, bytes);
}
int cosim_dma_busy(int channel) { return waitFor(DMA_BUSY, channel, 0, 0); }
void cosim_dma_wait(int channel) { cosim_link.ask(DMA_WAIT, channel, 0, 0); }

/* The generated stub of each of the testbench's callbacks calls this. */
int64_t cosim_call_back(int index, const int64_t *arguments) {
  return cosim_link.ask(CALLBACK, index, (int64_t)arguments, 0);
}

/* An instruction's memory operand, on the stack. The instruction uses whatever `pointer` is left as. */
struct Operand {
  uint64_t kind, pointer, data, offset;
};
enum { BYTES = 0x0f, LOADS = 0x10, IN_CHIP = 0x100 };

void cosim_begin_chip_access(struct Operand *operand) {
  unsigned bytes = operand->kind & BYTES;
  if (bytes == 0)
    cosim_fail("accessed the chip at 0x%lX as something other than an integer of 8, 16 or 32 bits", operand->pointer);
  operand->offset = offsetOf(operand->pointer, bytes);
  operand->pointer = (uint64_t)&operand->data;
  operand->kind |= IN_CHIP;
  if (operand->kind & LOADS) operand->data = waitFor(READ, operand->offset, bytes, 0);
}

void cosim_end_chip_store(struct Operand *operand) {
  unsigned bytes = operand->kind & BYTES;
  waitFor(WRITE, operand->offset, bytes, operand->data & (0xffffffffu >> (32 - 8 * bytes)));
}

/* The loader would run constructors outside a coroutine, so the instrumenter lists them here instead. */
extern struct Constructor {
  int64_t priority;
  void (*run)(void);
} __start_cosim_constructors[] __attribute__((weak)), __stop_cosim_constructors[] __attribute__((weak));

__attribute__((visibility("default"))) void cosim_start(const struct Link *link) {
  cosim_link = *link;
  cosim_open_streams();
  for (int64_t done = -1, next;; done = next) {
    struct Constructor *one, *first = __start_cosim_constructors, *end = __stop_cosim_constructors;
    next = INT64_MAX;
    for (one = first; one < end; one++)
      if (one->priority > done && one->priority < next) next = one->priority;
    if (next == INT64_MAX) return;
    for (one = first; one < end; one++)
      if (one->priority == next) one->run();
  }
}
