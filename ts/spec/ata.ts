// ATA/ATAPI-6, as far as the drive agent and the firmware both need it.

export const SECTOR_BYTES = 512;
export const PACKET_BYTES = 12;

/** Added to HDA in the address of a register that XHCS1 selects. */
export const CONTROL_BLOCK = 8;

/** Task-file addresses. */
export const TASK_FILE = {
  data: 0,
  error: 1,
  features: 1,
  sectorCount: 2,
  lbaLow: 3,
  lbaMid: 4,
  lbaHigh: 5,
  device: 6,
  status: 7,
  command: 7,
  alternateStatus: 14,
  deviceControl: 14,
} as const;

export enum AtaStatus {
  ERR = 0x01,
  DRQ = 0x08,
  DSC = 0x10,
  DRDY = 0x40,
  BSY = 0x80,
}

export enum AtaError {
  ABRT = 0x04,
  IDNF = 0x10,
  UNC = 0x40,
  ICRC = 0x80,
}

export enum DeviceBit {
  DEV = 0x10,
  LBA = 0x40,
}

export enum AtaCommand {
  DeviceReset = 0x08,
  Recalibrate = 0x10,
  ReadSectors = 0x20,
  ReadSectorsExt = 0x24,
  ReadDmaExt = 0x25,
  WriteSectors = 0x30,
  WriteSectorsExt = 0x34,
  WriteDmaExt = 0x35,
  InitializeDeviceParameters = 0x91,
  Packet = 0xa0,
  IdentifyPacketDevice = 0xa1,
  ReadDma = 0xc8,
  WriteDma = 0xca,
  StandbyImmediate = 0xe0,
  IdleImmediate = 0xe1,
  Standby = 0xe2,
  Idle = 0xe3,
  CheckPowerMode = 0xe5,
  FlushCache = 0xe7,
  FlushCacheExt = 0xea,
  IdentifyDevice = 0xec,
  SetFeatures = 0xef,
}

export interface SectorCommand {
  readonly opcode: AtaCommand;
  readonly isWrite: boolean;
  readonly isDma: boolean;
  readonly is48Bit: boolean;
}

export const SECTOR_COMMANDS: readonly SectorCommand[] = [
  { opcode: AtaCommand.ReadSectors, isWrite: false, isDma: false, is48Bit: false },
  { opcode: AtaCommand.ReadSectorsExt, isWrite: false, isDma: false, is48Bit: true },
  { opcode: AtaCommand.ReadDma, isWrite: false, isDma: true, is48Bit: false },
  { opcode: AtaCommand.ReadDmaExt, isWrite: false, isDma: true, is48Bit: true },
  { opcode: AtaCommand.WriteSectors, isWrite: true, isDma: false, is48Bit: false },
  { opcode: AtaCommand.WriteSectorsExt, isWrite: true, isDma: false, is48Bit: true },
  { opcode: AtaCommand.WriteDma, isWrite: true, isDma: true, is48Bit: false },
  { opcode: AtaCommand.WriteDmaExt, isWrite: true, isDma: true, is48Bit: true },
];

/** The most sectors that 28-bit commands reach. */
export const LBA28_SECTORS = 0x0fffffff;

/** The subcommand of SET FEATURES that takes one of `TRANSFER_MODES` as its sector count. */
export const SET_TRANSFER_MODE = 0x03;

export const TRANSFER_MODES = {
  pio0: 0x08,
  pio1: 0x09,
  pio2: 0x0a,
  pio3: 0x0b,
  pio4: 0x0c,
  mwdma0: 0x20,
  mwdma1: 0x21,
  mwdma2: 0x22,
  udma0: 0x40,
  udma1: 0x41,
  udma2: 0x42,
  udma3: 0x43,
  udma4: 0x44,
  udma5: 0x45,
} as const;

/** PIO, multiword DMA or Ultra DMA, and its speed. */
export type IdeMode = keyof typeof TRANSFER_MODES;
export type PioMode = Extract<IdeMode, `pio${number}`>;
export type MultiwordMode = Extract<IdeMode, `mwdma${number}`>;
export type UltraMode = Extract<IdeMode, `udma${number}`>;

/** Every transfer mode, from `'pio0'` to `'udma5'`. */
export const IDE_MODES = Object.keys(TRANSFER_MODES) as readonly IdeMode[];
