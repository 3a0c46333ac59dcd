/* What firmware can ask of the bench under loadC. docs/c-firmware.md has the details. */
#ifndef COSIM_H
#define COSIM_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One access on the CPU bus. The address is 0x000 to 0x1FF, with or without loadC's `base` added. */
uint8_t cosim_read8(uintptr_t address);
uint16_t cosim_read16(uintptr_t address);
void cosim_write8(uintptr_t address, uint8_t value);
void cosim_write16(uintptr_t address, uint16_t value);

/* Lets at least this much simulated time pass. Interrupts are taken meanwhile. */
void cosim_delay_ns(uint64_t ns);
/* The simulated time since power-on. */
uint64_t cosim_time_ns(void);

/* Mask and unmask XINT and the timers. They do not nest. Disabling returns 1 if they were unmasked. */
int cosim_irq_disable(void);
void cosim_irq_enable(void);
/* Sleeps until a handler has run. While interrupts are masked, it sleeps until one is pending. */
void cosim_wait_for_interrupt(void);

/* Calls `handler` as an interrupt once in every period. Returns what cosim_timer_stop takes. */
int cosim_timer_start(uint64_t period_ns, void (*handler)(void));
void cosim_timer_stop(int timer);

/* Start channel 0 or 1 of the DMA controller outside the chip. It moves bytes as XDREQ asks. */
void cosim_dma_start_read(int channel, void *to, uint32_t bytes);
void cosim_dma_start_write(int channel, const void *from, uint32_t bytes);
/* Whether the channel has bytes left to move. Asking takes as long as an access. */
int cosim_dma_busy(int channel);
void cosim_dma_wait(int channel);

#ifdef __cplusplus
}
#endif

#endif
