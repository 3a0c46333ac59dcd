/* A USB drive: SCSI commands over the bulk-only transport. Sectors never cross the CPU bus. */
#include <cosim.h>

#include "chip.h"

enum { TEST_UNIT_READY = 0x00, REQUEST_SENSE = 0x03, INQUIRY = 0x12 };
enum { READ_CAPACITY = 0x25, READ_10 = 0x28, WRITE_10 = 0x2A };
/* A sense key, and its additional code. */
enum { GOOD = 0, MEDIUM_ERROR = 0x0311, BAD_COMMAND = 0x0520, BAD_ADDRESS = 0x0521, BAD_FIELD = 0x0524 };
/* Where the chip keeps the status wrapper in its RAM. */
enum { CSW_ADDRESS = 0x1B0 };

static struct {
  uint32_t signature, tag, length;
  uint8_t flags, unit, command_length, command[17];
} cbw;
static uint32_t residue;
static uint16_t sense;

void chip_isr(void) {
  uint8_t status = REG(MainIntStat);
  if (status & BIT(MainIntStat, DeviceIntStat)) usb_interrupt();
  if (status & BIT(MainIntStat, IDE_IntStat)) disk_interrupt();
}

static void read_cbw(void) {
  REG(RAM_RdControl) = BIT(RAM_RdControl, RAM_GoRdCBW_CSW);
  while (!(REG(CPU_IntStat) & BIT(CPU_IntStat, RAM_RdCmp))) {}
  REG(CPU_IntStat) = BIT(CPU_IntStat, RAM_RdCmp);
  for (unsigned i = 0; i < sizeof cbw / 2; i++) ((uint16_t *)&cbw)[i] = (&WORD(RAM_Rd_00))[i];
}

static void send_csw(void) {
  uint32_t csw[] = {0x53425355, cbw.tag, residue, sense != GOOD};
  WORD(RAM_WrAdrs_H) = CSW_ADDRESS;
  for (unsigned i = 0; i < 7; i++) WORD(RAM_WrDoor_0) = ((uint16_t *)csw)[i];
  REG(D_BulkOnlyControl) = BIT(D_BulkOnlyControl, AutoForceNAK_CBW) | BIT(D_BulkOnlyControl, GoCSW_Mode);
}

static uint16_t reply(const void *bytes, unsigned count) {
  if (count > residue) count = residue;
  if (count == 0 || !(cbw.flags & 0x80)) return BAD_FIELD;
  /* The handler uses the CPU's FIFO port too. */
  cosim_irq_disable();
  REG(D_EPbJoin) = BIT(D_EPbJoin, JoinCPU_Wr);
  fifo_write(bytes, count);
  REG(D_EPbJoin) = 0;
  cosim_irq_enable();
  REG(D_EPbControl) |= BIT(D_EPbControl, EnShortPkt);
  while (REG(D_EPbControl) & BIT(D_EPbControl, EnShortPkt)) cosim_delay_ns(1000);
  residue -= count;
  return GOOD;
}

static uint16_t move_sectors(int is_write) {
  const uint8_t *c = cbw.command;
  uint32_t lba = (uint32_t)c[2] << 24 | c[3] << 16 | c[4] << 8 | c[5], count = c[7] << 8 | c[8];
  if (lba > disk_sectors || count > disk_sectors - lba) return BAD_ADDRESS;
  if (count * SECTOR_BYTES != residue || is_write != !(cbw.flags & 0x80)) return BAD_FIELD;
  volatile uint8_t *join = is_write ? &REG(D_EPcJoin) : &REG(D_EPbJoin);
  if (is_write) REG(D_EPcControl) = 0;
  *join = BIT(D_EPbJoin, JoinIDE);
  for (unsigned now; count > 0; count -= now, lba += now, residue -= now * SECTOR_BYTES) {
    now = count < 256 ? count : 256;
    REG(D_FIFO_IntStat) = BIT(D_FIFO_IntStat, FIFO_IDE_Cmp);
    if (!disk_transfer(is_write, lba, now)) break;
    /* For a read, this comes once the PC has taken the last packet. */
    while (!is_write && !(REG(D_FIFO_IntStat) & BIT(D_FIFO_IntStat, FIFO_IDE_Cmp))) cosim_delay_ns(1000);
  }
  *join = 0;
  return count == 0 ? GOOD : MEDIUM_ERROR;
}

static uint16_t execute(void) {
  uint32_t last = disk_sectors - 1;
  uint8_t capacity[] = {last >> 24, last >> 16, last >> 8, last, 0, 0, SECTOR_BYTES >> 8, 0};
  uint8_t report[18] = {0x70, 0, sense >> 8, [7] = 10, [12] = sense};
  switch (cbw.command[0]) {
    case TEST_UNIT_READY: return GOOD;
    case REQUEST_SENSE: return reply(report, sizeof report);
    case INQUIRY: return reply("\0\0\2\2\37\0\0\0Example C USB drive     1.0 ", 36);
    case READ_CAPACITY: return reply(capacity, sizeof capacity);
    case READ_10: return move_sectors(0);
    case WRITE_10: return move_sectors(1);
    default: return BAD_COMMAND;
  }
}

void drive_init(void) {
  /* Until the swap is on, this CPU finds each odd register at the even address. */
  *(&REG(ChipConfig) - 1) = BIT(ChipConfig, CPU_Endian);
  (void)WORD(CPU_ChgEndian);
  REG(PM_Control_0) = BIT(PM_Control_0, GoActDevice);
  while (!(REG(MainIntStat) & BIT(MainIntStat, FinishedPM))) cosim_delay_ns(10000);
  disk_init();
  usb_init();
  REG(MainIntEnb) = BIT(MainIntStat, DeviceIntStat) | BIT(MainIntStat, IDE_IntStat);
}

void drive_run(void) {
  for (;;) {
    SLEEP_UNTIL(usb_has_command);
    usb_has_command = 0;
    read_cbw();
    residue = cbw.length;
    sense = execute();
    REG(D_EPrFIFO_Clr) = BIT(D_EPrFIFO_Clr, EPbFIFO_Clr) | BIT(D_EPrFIFO_Clr, EPcFIFO_Clr);
    /* The command left the OUT endpoint answering NAK. A stall tells the PC that no more data will move. */
    int is_in = cbw.flags & 0x80;
    REG(D_EPcControl) = residue > 0 && !is_in ? BIT(D_EPcControl, ForceSTALL) : 0;
    if (residue > 0 && is_in) REG(D_EPbControl) = BIT(D_EPbControl, ForceSTALL);
    send_csw();
  }
}
