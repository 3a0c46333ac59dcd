import { hex } from '../../trace/hex.js';
import { RAM_SIZE } from '../../spec/core-port.js';
import { Reg } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import { Lanes } from '../bytes.js';
import { RULES } from '../rules.js';
import { takenLanes } from './bus-transfer.js';
import { type Ram, RAM_ADDRESS_MASK } from './ram.js';

/** RAM_WrDoor: writes the RAM at RAM_WrAdrs, whatever the areas (§6.6.1.5.2). */
export class RamDoor {
  constructor(
    private readonly context: BlockContext,
    private readonly ram: Ram,
  ) {}

  write(word: number, lanes: Lanes): void {
    const { registers, mode, rules } = this.context;
    let address = registers.getCount(Reg.RAM_WrAdrs_H, 2);
    if (address >= RAM_SIZE)
      rules.breach(RULES.ramRange, 'RAM_WrDoor_0', `RAM_WrAdrs is ${hex(address, 16)}`);
    const taken = takenLanes(lanes, mode.is8Bit ? 0 : address, 2);
    if (taken & Lanes.First) this.ram.write(address++, word >> 8);
    if (taken & Lanes.Second) this.ram.write(address++, word & 0xff);
    registers.setCount(Reg.RAM_WrAdrs_H, 2, address & RAM_ADDRESS_MASK);
  }
}
