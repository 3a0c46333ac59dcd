/* The chip on a little-endian CPU's 16-bit bus, with the bus swap on. */
#ifndef CHIP_H
#define CHIP_H

#include <stdint.h>

#include "s1r72v05_regs.h" /* cosim regs --format c */

#define CHIP_BASE 0x20000000ul

#define REG(name) (*(volatile uint8_t *)(CHIP_BASE + S1R72V05_##name##_ADDR_SWAPPED))
/* The word that holds a register: a whole count, or two bytes of a port in the order of memory. */
#define WORD(name) (*(volatile uint16_t *)(CHIP_BASE + (S1R72V05_##name##_ADDR & ~1u)))
#define BIT(name, field) S1R72V05_##name##_##field##_MASK

#define SECTOR_BYTES 512

/* disk.c */
extern uint32_t disk_sectors;
void disk_init(void);
void disk_interrupt(void);
/* Moves 1 to 256 sectors between the disk and the FIFO that is joined to IDE. Returns 0 if the disk failed. */
int disk_transfer(int is_write, uint32_t lba, unsigned count);

/* usb.c */
extern volatile int usb_has_command;
void usb_init(void);
void usb_interrupt(void);
void fifo_write(const uint8_t *bytes, unsigned count);

/* Sleeps until a handler has made the condition true. Masking closes the gap between the look and the sleep. */
#define SLEEP_UNTIL(condition)           \
  do {                                   \
    cosim_irq_disable();                 \
    while (!(condition)) {               \
      cosim_wait_for_interrupt();        \
      cosim_irq_enable();                \
      cosim_irq_disable();               \
    }                                    \
    cosim_irq_enable();                  \
  } while (0)

#endif
