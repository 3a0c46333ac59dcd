/* Attaching, and the requests on endpoint 0. All of it runs in the interrupt handler. */
#include "chip.h"

enum { CLEAR_FEATURE = 1, GET_DESCRIPTOR = 6, SET_CONFIGURATION = 9, GET_MAX_LUN = 0xFE };
enum { DEVICE_DESCRIPTOR = 1, CONFIGURATION_DESCRIPTOR = 2 };
enum { BULK_IN = 0x81, BULK_OUT = 0x02, EP0_PACKET = 64, LINE_J = 1 };
enum { FIRST_FIFO = 0x1C0, AREA_BYTES = 2048 };

#define BUS(event) BIT(D_SIE_IntStat, event)
#define BUS_EVENTS (BUS(NonJ) | BUS(DetectRESET) | BUS(DetectSUSPEND) | BUS(ChirpCmp))
#define NAK BIT(D_EP0ControlIN, ForceNAK)
#define STALL BIT(D_EP0ControlIN, ForceSTALL)

volatile int usb_has_command;
static unsigned bulk_packet;

void fifo_write(const uint8_t *bytes, unsigned count) {
  for (; count >= 2; count -= 2, bytes += 2) WORD(FIFO_Wr_0) = bytes[0] | bytes[1] << 8;
  if (count) REG(FIFO_Wr_0) = bytes[0];
}

static void follow_vbus(void) {
  REG(DeviceIntStat) = BIT(DeviceIntStat, VBUS_Changed);
  REG(D_NegoControl) = 0;
  REG(D_XcvrControl) = S1R72V05_D_XcvrControl_RESET;
  if (!(REG(D_USB_Status) & BIT(D_USB_Status, VBUS))) return;
  REG(D_Reset) = 0;
  REG(D_USB_Status) = BIT(D_USB_Status, FSxHS);
  REG(D_XcvrControl) = BIT(D_XcvrControl, TermSelect) | BIT(D_XcvrControl, XcvrSelect);
  REG(D_NegoControl) = BIT(D_NegoControl, ActiveUSB) | BIT(D_NegoControl, EnAutoNego);
}

void usb_init(void) {
  WORD(D_EPaStartAdrs_H) = FIRST_FIFO;
  WORD(D_EPbStartAdrs_H) = FIRST_FIFO;
  WORD(D_EPcStartAdrs_H) = FIRST_FIFO + AREA_BYTES;
  WORD(D_EPcEndAdrs_H) = FIRST_FIFO + 2 * AREA_BYTES;
  REG(D_EPnControl) = BIT(D_EPnControl, AllFIFO_Clr);
  REG(D_EP0MaxSize) = EP0_PACKET;
  REG(D_ModeControl) = 0; /* The chip answers SET_ADDRESS itself. */
  REG(D_BulkOnlyConfig) = BIT(D_BulkOnlyConfig, EPbBulkOnly) | BIT(D_BulkOnlyConfig, EPcBulkOnly);
  REG(D_SIE_IntEnb) = BUS_EVENTS;
  REG(D_BulkIntEnb) = BIT(D_BulkIntStat, CBW_Cmp);
  REG(DeviceIntEnb) = BIT(DeviceIntStat, VBUS_Changed) | BIT(DeviceIntStat, D_SIE_IntStat) |
                      BIT(DeviceIntStat, D_BulkIntStat) | BIT(DeviceIntStat, RcvEP0SETUP);
  follow_vbus();
}

/* EPb sends, and EPc receives. */
static void configure(int is_on) {
  REG(D_EPbConfig_0) = 0;
  REG(D_EPcConfig_0) = 0;
  if (!is_on) return;
  WORD(D_EPbMaxSize_H) = bulk_packet;
  WORD(D_EPcMaxSize_H) = bulk_packet;
  REG(D_EPrFIFO_Clr) = BIT(D_EPrFIFO_Clr, EPbFIFO_Clr) | BIT(D_EPrFIFO_Clr, EPcFIFO_Clr);
  REG(D_EPbControl) = BIT(D_EPbControl, ToggleClr);
  REG(D_EPcControl) = BIT(D_EPcControl, ToggleClr);
  REG(D_EPbConfig_0) = BULK_IN | BIT(D_EPbConfig_0, EnEndpoint);
  REG(D_EPcConfig_0) = BULK_OUT | BIT(D_EPcConfig_0, EnEndpoint);
  REG(D_BulkOnlyControl) = BIT(D_BulkOnlyControl, AutoForceNAK_CBW) | BIT(D_BulkOnlyControl, GoCBW_Mode);
}

/* The chip negotiates by itself, but leaves it to firmware to end a suspend. */
static void follow_bus(void) {
  uint8_t events = REG(D_SIE_IntStat) & BUS_EVENTS, status = REG(D_USB_Status);
  REG(D_SIE_IntStat) = events;
  if (events & BUS(NonJ) && (status & BIT(D_USB_Status, LineState)) != LINE_J)
    REG(D_NegoControl) &= ~BIT(D_NegoControl, InSUSPEND);
  if (events & BUS(DetectRESET)) configure(0);
  if (events & BUS(ChirpCmp)) bulk_packet = status & BIT(D_USB_Status, FSxHS) ? 64 : 512;
}

/* Sends one short packet: a reply, or with no bytes the status of a request without data. */
static void reply(const uint8_t *bytes, unsigned count, unsigned wanted) {
  REG(D_EP0Control) = BIT(D_EP0Control, INxOUT);
  REG(D_EP0Join) = BIT(D_EP0Join, JoinCPU_Wr);
  fifo_write(bytes, count < wanted ? count : wanted);
  REG(D_EP0Join) = 0;
  REG(D_EP0IntStat) = BIT(D_EP0IntStat, IN_TranACK);
  REG(D_EP0IntEnb) = wanted ? BIT(D_EP0IntStat, IN_TranACK) : 0;
  REG(DeviceIntEnb) |= BIT(DeviceIntStat, D_EP0IntStat);
  REG(D_EP0ControlIN) = BIT(D_EP0ControlIN, EnShortPkt);
}

/* The PC has the reply, so endpoint 0 turns round for the status stage. */
static void end_reply(void) {
  REG(D_EP0IntEnb) = 0;
  REG(D_EP0ControlIN) = NAK;
  REG(D_EP0Control) = 0;
  REG(D_EPnControl) = BIT(D_EPnControl, EP0FIFO_Clr);
  REG(D_EP0ControlOUT) = 0;
}

static void answer_request(void) {
  const uint8_t low = bulk_packet, high = bulk_packet >> 8;
  const uint8_t device[] = {18, 1, 0x00, 0x02, 0, 0, 0, EP0_PACKET, 0x09, 0x12, 0x01, 0x00, 0, 1, 0, 0, 0, 1};
  const uint8_t configuration[] = {
      9, 2, 32,       0, 1,   1,    0,    0xC0, 1, /* one interface, self-powered */
      9, 4, 0,        0, 2,   0x08, 0x06, 0x50, 0, /* mass storage, SCSI, bulk-only */
      7, 5, BULK_IN,  2, low, high, 0,             /* endpoints */
      7, 5, BULK_OUT, 2, low, high, 0,
  };
  const uint8_t last_unit = 0;

  REG(DeviceIntStat) = BIT(DeviceIntStat, RcvEP0SETUP);
  uint8_t request = REG(D_EP0SETUP_1);
  uint16_t value = WORD(D_EP0SETUP_2), index = WORD(D_EP0SETUP_4), wanted = WORD(D_EP0SETUP_6);
  REG(D_EP0ControlIN) = NAK;
  REG(D_EPnControl) = BIT(D_EPnControl, EP0FIFO_Clr);
  REG(D_SETUP_Control) = 0;

  if (request == GET_DESCRIPTOR && value >> 8 == DEVICE_DESCRIPTOR) {
    reply(device, sizeof device, wanted);
  } else if (request == GET_DESCRIPTOR && value >> 8 == CONFIGURATION_DESCRIPTOR) {
    reply(configuration, sizeof configuration, wanted);
  } else if (request == GET_MAX_LUN) {
    reply(&last_unit, 1, wanted);
  } else if (request == SET_CONFIGURATION && value <= 1) {
    configure(value);
    reply(0, 0, 0);
  } else if (request == CLEAR_FEATURE && (index == BULK_IN || index == BULK_OUT)) {
    *(index == BULK_IN ? &REG(D_EPbControl) : &REG(D_EPcControl)) = BIT(D_EPbControl, ToggleClr);
    reply(0, 0, 0);
  } else {
    REG(D_EP0ControlIN) = STALL | NAK;
    REG(D_EP0ControlOUT) = STALL | NAK;
  }
}

void usb_interrupt(void) {
  uint8_t status = REG(DeviceIntStat) & REG(DeviceIntEnb);
  if (status & BIT(DeviceIntStat, VBUS_Changed)) follow_vbus();
  if (status & BIT(DeviceIntStat, D_SIE_IntStat)) follow_bus();
  if (status & BIT(DeviceIntStat, D_EP0IntStat)) end_reply();
  if (status & BIT(DeviceIntStat, RcvEP0SETUP)) answer_request();
  if (status & BIT(DeviceIntStat, D_BulkIntStat)) {
    REG(D_BulkIntStat) = BIT(D_BulkIntStat, CBW_Cmp);
    usb_has_command = 1;
  }
}
