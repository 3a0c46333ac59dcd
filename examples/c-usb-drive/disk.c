/* An ATA disk on the chip's IDE port, in Ultra DMA mode 5. */
#include <cosim.h>

#include "chip.h"

enum { DATA, FEATURES, COUNT, LBA_LOW, LBA_MID, LBA_HIGH, DEVICE, COMMAND, STATUS = COMMAND };
enum { BUSY = 0x80, ERROR = 0x01, USE_LBA = 0x40 };
enum { READ_DMA = 0xC8, WRITE_DMA = 0xCA, IDENTIFY = 0xEC, SET_FEATURES = 0xEF };
enum { SET_TRANSFER_MODE = 0x03, PIO_4 = 0x0C, ULTRA_DMA_5 = 0x45 };

uint32_t disk_sectors;
/* The bits of IDE_IntStat that the handler has taken. */
static volatile uint8_t events;

static void run_cycle(uint8_t go, uint8_t address) {
  REG(IDE_RegAdrs) = go | address;
  while (REG(IDE_RegAdrs) & go) {}
}

/* The 8-bit registers are in the word's second byte. */
static uint8_t read_register(uint8_t address) {
  run_cycle(BIT(IDE_RegAdrs, IDE_RdReg), address);
  return REG(IDE_RdRegValue_1);
}

static void write_register(uint8_t address, uint8_t value) {
  WORD(IDE_WrRegValue_0) = value * 0x0101;
  run_cycle(BIT(IDE_RegAdrs, IDE_WrReg), address);
}

static uint8_t wait_until_ready(void) {
  uint8_t status;
  while ((status = read_register(STATUS)) & BUSY) cosim_delay_ns(1000);
  return status;
}

static void set_mode(uint8_t mode) {
  write_register(FEATURES, SET_TRANSFER_MODE);
  write_register(COUNT, mode);
  write_register(COMMAND, SET_FEATURES);
  wait_until_ready();
}

void disk_init(void) {
  REG(IDE_Rmod) = 0xFF;
  REG(IDE_Tmod) = 0xFF;
  REG(IDE_Config_1) |= BIT(IDE_Config_1, ActiveIDE);
  REG(IDE_Config_0) = BIT(IDE_Config_0, IDE_BusReset);
  while (REG(IDE_Config_0) & BIT(IDE_Config_0, IDE_BusReset)) cosim_delay_ns(10000);
  wait_until_ready();

  uint16_t identity[SECTOR_BYTES / 2];
  write_register(COMMAND, IDENTIFY);
  wait_until_ready();
  for (unsigned i = 0; i < SECTOR_BYTES / 2; i++) {
    run_cycle(BIT(IDE_RegAdrs, IDE_RdReg), DATA);
    identity[i] = WORD(IDE_RdRegValue_0);
  }
  disk_sectors = identity[60] | (uint32_t)identity[61] << 16;

  set_mode(PIO_4);
  set_mode(ULTRA_DMA_5);
  REG(IDE_Rmod) = 0x10;
  REG(IDE_Umod) = 0;
  REG(IDE_Config_0) = BIT(IDE_Config_0, Ultra) | BIT(IDE_Config_0, DMA);
  REG(IDE_IntStat) = REG(IDE_IntStat);
  REG(IDE_IntEnb) = BIT(IDE_IntStat, IDE_Cmp) | BIT(IDE_IntStat, DetectINTRQ);
}

void disk_interrupt(void) {
  uint8_t status = REG(IDE_IntStat);
  REG(IDE_IntStat) = status;
  events |= status;
}

int disk_transfer(int is_write, uint32_t lba, unsigned count) {
  uint32_t bytes = count * SECTOR_BYTES;
  events = 0;
  write_register(DEVICE, USE_LBA | lba >> 24);
  write_register(COUNT, count);
  write_register(LBA_LOW, lba);
  write_register(LBA_MID, lba >> 8);
  write_register(LBA_HIGH, lba >> 16);
  write_register(COMMAND, is_write ? WRITE_DMA : READ_DMA);
  REG(IDE_Count_H) = bytes >> 16;
  WORD(IDE_Count_M) = bytes;
  REG(IDE_Control) = BIT(IDE_Control, IDE_Go) | (is_write ? BIT(IDE_Control, Dir) : 0);

  SLEEP_UNTIL(events & BIT(IDE_IntStat, DetectINTRQ));
  if (wait_until_ready() & ERROR) {
    REG(IDE_Control) &= ~BIT(IDE_Control, IDE_Go);
    return 0;
  }
  SLEEP_UNTIL(events & BIT(IDE_IntStat, IDE_Cmp));
  return 1;
}
