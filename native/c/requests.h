/* Between the runtime, which is linked into each firmware, and the addon, which runs it. */
#pragma once

#include <stdint.h>

/* Why a coroutine stopped. ts/bench/c/addon.ts has the same list. */
enum Request {
  RETURNED,
  READ,
  WRITE,
  COMPUTED,
  DELAY,
  TIME,
  MASK,
  WAIT_FOR_INTERRUPT,
  TIMER_START,
  TIMER_STOP,
  DMA_READ,
  DMA_WRITE,
  DMA_BUSY,
  DMA_WAIT,
  CALLBACK,
  PRINT,
  FAILED,
  CRASHED,
};

/* The chip's addresses take this many bytes from `base`. */
#define WINDOW_BYTES 0x200

struct Link {
  /* First, since hooks.S reads it. */
  uint64_t base;
  /* Stops the coroutine, and returns the bench's answer. */
  int64_t (*ask)(enum Request request, int64_t a, int64_t b, int64_t c);
  /* The memory that malloc hands out. */
  char *heap, *heapEnd;
};
