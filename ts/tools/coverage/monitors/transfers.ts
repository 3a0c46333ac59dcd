import * as Bit from '../../../spec/generated/bits.js';
import { Reg } from '../../../spec/generated/slots.js';
import { getRegister } from '../../../spec/registers/index.js';
import { DMA_CHANNELS } from './bus-monitor.js';
import type { ChipMonitor } from './chip-monitor.js';
import { type CoverGroup, cross } from './group.js';

const DIRECTIONS = ['write', 'read'];

/** Calls back when a running channel's count moves, which shows that data did. */
function onDmaData(
  chip: ChipMonitor,
  listener: (channel: string, direction: string, config: number) => void,
): void {
  const { registers } = chip;
  for (const { name, config, control, count } of DMA_CHANNELS) {
    // Once for each setting, and not for every word.
    let last = -1;
    chip.onChange(count, () => {
      const controls = registers.get(control);
      if ((controls & Bit.DMA0_Control.DMA_Running) === 0) return;
      const setting = (controls << 17) | (registers.get(config) << 9) | busSetting(chip);
      if (setting === last) return;
      last = setting;
      listener(name, controls & Bit.DMA0_Control.Dir ? 'read' : 'write', registers.get(config));
    });
  }
}

const busSetting = ({ mode, bus }: ChipMonitor): number => (mode.config << 1) | Number(bus.isSwapped);

/** The byte order is the chip's: little-endian while its bus swap is in force. */
export const BUS_MODES: CoverGroup = {
  name: 'Bus mode × byte order',
  points: cross(['strobe16', 'be16', '8bit'], ['big', 'little'], ['CPU', 'DMA0', 'DMA1'], DIRECTIONS),
  watch(chip, hit) {
    const { mode, bus } = chip;
    const access = (master: string, direction: string): void =>
      hit(`${mode.bus}, ${bus.isSwapped ? 'little' : 'big'}, ${master}, ${direction}`);
    const byCpu = (direction: string): (() => void) => {
      let last = -1;
      return () => last !== (last = busSetting(chip)) && access('CPU', direction);
    };
    bus.onRead.push(byCpu('read'));
    bus.onWrite.push(byCpu('write'));
    onDmaData(chip, access);
  },
};

const BURSTS = Object.keys(
  getRegister('DMA0_Config').fields.find(({ name }) => name === 'ReqAssertCount')!.values!,
);

export const DMA_MODES: CoverGroup = {
  name: 'DMA modes',
  points: cross(
    ['DMA0', 'DMA1'],
    DIRECTIONS,
    ['XDACK', 'XDACK and XCS', 'address'],
    ['count', 'free-running'],
    BURSTS,
  ),
  watch(chip, hit) {
    const { FreeRun, DMA_Mode, ReqAssertCount } = Bit.DMA0_Config;
    onDmaData(chip, (channel, direction, config) => {
      const byPins = chip.mode.config & Bit.ChipConfig.CS_Mode ? 'XDACK and XCS' : 'XDACK';
      const selection = config & DMA_Mode ? 'address' : byPins;
      const counting = config & FreeRun ? 'free-running' : 'count';
      hit([channel, direction, selection, counting, BURSTS[config & ReqAssertCount]].join(', '));
    });
  },
};

/** By IDE_Config_0's Ultra and DMA. The manual prohibits the third. */
const IDE_MODE_NAMES = ['PIO', 'multiword DMA', undefined, 'Ultra DMA'];

/** A transfer counts as IDE_Go falls, if it moved data. */
export const IDE_MODES: CoverGroup = {
  name: 'IDE mode × direction',
  points: cross(
    IDE_MODE_NAMES.filter((name) => name !== undefined),
    DIRECTIONS,
    ['done with Swap 0', 'done with Swap 1', 'aborted'],
  ),
  watch(chip, hit) {
    const { registers } = chip;
    const { IDE_Go, Dir } = Bit.IDE_Control;
    let atStart = 0;
    chip.onChange(Reg.IDE_Control, (now, before) => {
      if (((now ^ before) & IDE_Go) === 0) return;
      const count = registers.getCount(Reg.IDE_Count_H, 3);
      if (now & IDE_Go) atStart = count;
      if (count === atStart) return;
      const mode =
        IDE_MODE_NAMES[registers.get(Reg.IDE_Config_0) & (Bit.IDE_Config_0.Ultra | Bit.IDE_Config_0.DMA)];
      const swap = registers.get(Reg.IDE_Config_1) & Bit.IDE_Config_1.Swap ? 1 : 0;
      hit(
        `${mode}, ${before & Dir ? 'write' : 'read'}, ${count === 0 ? `done with Swap ${swap}` : 'aborted'}`,
      );
    });
  },
};
