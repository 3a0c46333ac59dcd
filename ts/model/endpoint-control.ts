import { Busy } from '../spec/core-port.js';
import * as Bit from '../spec/generated/bits.js';
import { In, Reg } from '../spec/generated/slots.js';
import type { BlockContext } from './block.js';

const { ToggleStat, ToggleSet, ToggleClr, ForceNAK, ForceSTALL } = Bit.D_EPaControl;

const CONTROLS = [
  { name: 'D_EP0ControlIN', slot: Reg.D_EP0ControlIN, busy: Busy.EP0In, isEp0: true },
  { name: 'D_EP0ControlOUT', slot: Reg.D_EP0ControlOUT, busy: Busy.EP0Out, isEp0: true },
  { name: 'D_EPaControl', slot: Reg.D_EPaControl, busy: Busy.EPa, isEp0: false },
  { name: 'D_EPbControl', slot: Reg.D_EPbControl, busy: Busy.EPb, isEp0: false },
  { name: 'D_EPcControl', slot: Reg.D_EPcControl, busy: Busy.EPc, isEp0: false },
] as const;
type Control = (typeof CONTROLS)[number];

/** What a CPU write does to the endpoints' toggles, ForceNAK and ForceSTALL (§7.5.29, §7.5.50). */
export class EndpointControl {
  /** The `core_busy` bits of the endpoints whose ForceNAK waits for a transaction to end. */
  deferredNaks = 0;

  constructor(private readonly context: BlockContext) {
    const { registers } = context;
    for (const control of CONTROLS) {
      registers.onWrite(control.name, (written, next) => this.writeControl(control, written, next));
    }
    registers.onWrite('D_EPnControl', (written, next) => {
      this.commandAll(written);
      return next;
    });
  }

  reset(): void {
    this.deferredNaks = 0;
  }

  tick(): void {
    const { inputs, registers } = this.context;
    const freed = this.deferredNaks & ~inputs.value[In.core_busy];
    for (const { slot, busy } of CONTROLS) if (freed & busy) registers.setBits(slot, ForceNAK);
    this.deferredNaks &= ~freed;
  }

  private writeControl(control: Control, written: number, next: number): number {
    if (written & ToggleSet) next |= ToggleStat;
    if (written & ToggleClr) next &= ~ToggleStat;
    let kept = ForceNAK | ForceSTALL;
    if (!this.isProtected(control)) kept = this.defersNak(control, (written & ForceNAK) !== 0) ? ForceNAK : 0;
    return (next & ~kept) | (this.context.registers.get(control.slot) & kept);
  }

  private commandAll(written: number): void {
    const { registers } = this.context;
    for (const control of CONTROLS) {
      if (this.isProtected(control)) continue;
      if (written & Bit.D_EPnControl.AllForceNAK && !this.defersNak(control, true)) {
        registers.setBits(control.slot, ForceNAK);
      }
      if (written & Bit.D_EPnControl.EPrForceSTALL && !control.isEp0)
        registers.setBits(control.slot, ForceSTALL);
    }
  }

  private isProtected({ isEp0 }: Control): boolean {
    return isEp0 && this.context.registers.before(Reg.D_SETUP_Control) !== 0;
  }

  /** Notes a write to ForceNAK, and returns whether it has to wait. */
  private defersNak({ busy }: Control, isSet: boolean): boolean {
    const waits = isSet && (this.context.inputs.value[In.core_busy] & busy) !== 0;
    this.deferredNaks = waits ? this.deferredNaks | busy : this.deferredNaks & ~busy;
    return waits;
  }
}
