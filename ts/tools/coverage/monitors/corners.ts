import { FifoId } from '../../../spec/core-port.js';
import * as Bit from '../../../spec/generated/bits.js';
import { In, Reg } from '../../../spec/generated/slots.js';
import { SLOT_OF_INDEX } from '../../../spec/register-index.js';
import { REGISTERS } from '../../../spec/registers/index.js';
import type { ChipMonitor } from './chip-monitor.js';
import { type CoverGroup, cross } from './group.js';

// The corners between features, which points on single fields cannot see.

const USES = ['write', 'read'] as const;
const BUS_PORTS = ['CPU', 'DMA0', 'DMA1'];
const FIFOS = Array.from({ length: FifoId.Media + 1 }, (_, id) => FifoId[id]);

export const FIFO_WRAP: CoverGroup = {
  name: 'FIFO wrap',
  points: [
    ...cross([...FIFOS, ...BUS_PORTS, 'IDE', 'USB'], USES),
    ...cross(['device', 'host'], USES, ['within a packet']),
  ],
  watch({ fifos }, hit) {
    fifos.listeners.push((fifo, added, removed, wasCleared) => {
      if (wasCleared || (fifo.writeOffset >= added && fifo.readOffset >= removed)) return;
      for (const use of USES) {
        const [offset, moved] = use === 'write' ? [fifo.writeOffset, added] : [fifo.readOffset, removed];
        if (offset >= moved) continue;
        const port = fifos.portOf(fifo, use);
        hit(`${FifoId[fifo.id]}, ${use}`);
        hit(`${port}, ${use}`);
        if (port === 'USB' && offset > 0)
          hit(`${fifo.id <= FifoId.EPc ? 'device' : 'host'}, ${use}, within a packet`);
      }
    });
  },
};

const PAIRS = [
  ...BUS_PORTS.flatMap((port) => [
    [port, 'IDE'],
    [port, 'USB'],
  ]),
  ['IDE', 'USB'],
];

export const CONCURRENT_FIFO_PORTS: CoverGroup = {
  name: 'Two ports in one cycle',
  points: PAIRS.flatMap(([one, other]) => [`${one} writes, ${other} reads`, `${other} writes, ${one} reads`]),
  watch({ fifos }, hit) {
    fifos.listeners.push((fifo, added, removed, wasCleared) => {
      if (added > 0 && removed > 0 && !wasCleared)
        hit(`${fifos.portOf(fifo, 'write')} writes, ${fifos.portOf(fifo, 'read')} reads`);
    });
  },
};

/** Work that may be under way, and the fields that firmware may try to change meanwhile, by their registers' names. */
interface Activity {
  readonly name: string;
  readonly fields: Readonly<Record<string, RegExp>>;
  isUnderWay(chip: ChipMonitor, register: Reg): boolean;
}

const whileSet =
  (slot: Reg, bit: number) =>
  (chip: ChipMonitor): boolean =>
    (chip.registers.get(slot) & bit) !== 0;

const ACTIVITIES: readonly Activity[] = [
  ...([0, 1] as const).map((n) => ({
    name: `DMA${n} runs`,
    fields: {
      ReqAssertCount: new RegExp(`^DMA${n}_Config`),
      CounterClr: new RegExp(`^DMA${n}_Control`),
      [`JoinDMA${n}`]: /Join$/,
      GoSNOOZE: /^PM_/,
    },
    isUnderWay: whileSet(Reg[`DMA${n}_Control`], Bit.DMA0_Control.DMA_Running),
  })),
  {
    name: 'an IDE transfer runs',
    fields: {
      TransferAssertPulseWidth: /^IDE_/,
      TransferNegatePulseWidth: /^IDE_/,
      UltraDMA_Cycle: /^IDE_/,
      InterLock: /^IDE_/,
      DelayStrobe: /^IDE_/,
      IDE_Go: /^IDE_/,
      Ultra: /^IDE_/,
      DMA: /^IDE_/,
      GoSNOOZE: /^PM_/,
    },
    isUnderWay: whileSet(Reg.IDE_Control, Bit.IDE_Control.IDE_Go),
  },
  {
    name: 'a sequential write runs',
    fields: { IDE_SeqWrReg: /^IDE_/, IDE_SeqWrRegClr: /^IDE_/, IDE_RdReg: /^IDE_/, IDE_WrReg: /^IDE_/ },
    isUnderWay: whileSet(Reg.IDE_SeqWrRegControl, Bit.IDE_SeqWrRegControl.IDE_SeqWrReg),
  },
  {
    name: 'an endpoint is in a transaction',
    fields: { ForceNAK: /^D_/, ForceSTALL: /^D_/ },
    isUnderWay: ({ inputs }) => inputs.value[In.core_busy] !== 0,
  },
  {
    name: 'a host channel runs',
    fields: { TranGo: /^H_/ },
    isUnderWay: (chip, register) => whileSet(register, Bit.H_CHaConfig_0.TranGo)(chip),
  },
];

const SETTINGS = ACTIVITIES.flatMap((activity) =>
  Object.entries(activity.fields).map(([field, registers]) => ({
    activity,
    point: `${field} while ${activity.name}`,
    places: REGISTERS.filter(({ name }) => registers.test(name)).flatMap(({ index, fields }) =>
      fields.filter(({ name }) => name === field).map(({ mask }) => ({ index, mask })),
    ),
  })),
);

const SETTINGS_AT = new Map<number, { activity: Activity; point: string; mask: number }[]>();
for (const { activity, point, places } of SETTINGS) {
  for (const { index, mask } of places)
    SETTINGS_AT.set(index, [...(SETTINGS_AT.get(index) ?? []), { activity, point, mask }]);
}

export const MID_TRANSFER: CoverGroup = {
  name: 'Settings changed in mid-transfer',
  points: SETTINGS.map(({ point }) => point),
  watch(chip, hit) {
    chip.bus.onWrite.push((index, byte) => {
      const slot = SLOT_OF_INDEX[index];
      for (const { activity, point, mask } of SETTINGS_AT.get(index) ?? []) {
        if ((byte ^ chip.registers.get(slot)) & mask && activity.isUnderWay(chip, slot)) hit(point);
      }
    });
  },
};
