import type { UsbSpeed } from '../../formats/usb/timing.js';

/** The coding of PortSpeed, SpeedMode and XcvrSelect. */
export const SPEED_CODE = { high: 0, full: 1, low: 3 } as const satisfies Record<UsbSpeed, number>;
export const RESERVED_SPEED = 2;
/** The reserved code acts as full speed. */
export const SPEED_OF_CODE: readonly UsbSpeed[] = ['high', 'full', 'full', 'low'];

/** The commands of H_NegoControl_0.AutoMode. */
export const AUTO_MODES = {
  GoIDLE: 0x1,
  GoWAIT_CONNECT: 0x2,
  GoDISABLED: 0x3,
  GoRESET: 0x4,
  GoOPERATIONAL: 0x5,
  GoSUSPEND: 0x6,
  GoRESUME: 0x7,
  GoWAIT_CONNECTtoDIS: 0x9,
  GoWAIT_CONNECTtoOP: 0xa,
  GoRESETtoOP: 0xc,
  GoSUSPENDtoOP: 0xe,
  GoRESUMEtoOP: 0xf,
};
