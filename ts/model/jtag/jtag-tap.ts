import { IDLE } from '../../trace/clocked.js';
import { In, Out } from '../../spec/generated/slots.js';
import { DEVICE_CODE, INSTRUCTION_BITS, JTAG_INSTRUCTIONS } from '../../spec/jtag.js';
import type { BlockContext } from '../block.js';
import { BoundaryRegister } from './boundary-register.js';
import { Cells } from './cells.js';
import { JTAG_RULES } from './rules.js';
import { NEXT_STATE, TapState } from './tap-states.js';

const { EXTEST, IDCODE, SAMPLE_PRELOAD, CLAMP, HIGHZ } = JTAG_INSTRUCTIONS;
const CAPTURED_INSTRUCTION = 0b0001;

/** The inputs whose changes the port has to see. */
export const JTAG_INPUTS: readonly In[] = [In.TEST, In.TRST, In.TCK];

/**
 * The test access port (docs/timing/jtag.md). It ticks before every other block, since it captures the
 * pins as the previous edge left them.
 */
export class JtagTap {
  private state = TapState.TestLogicReset;
  private instruction: number = IDCODE;
  private lastTck = 0;
  /** The bits shifted into the instruction register since its capture. */
  private shifted = 0;
  private readonly instructionShifter = new Cells(INSTRUCTION_BITS);
  private readonly deviceCode = new Cells(32);
  private readonly bypass = new Cells(1);
  private readonly boundary: BoundaryRegister;

  constructor(private readonly context: BlockContext) {
    this.boundary = new BoundaryRegister(context);
    this.floatTdo();
  }

  /** Whether the boundary register drives the pins. */
  get drivesPins(): boolean {
    return this.instruction === EXTEST || this.instruction === CLAMP;
  }

  tick(): number {
    const { lastTck } = this;
    const isHeld = this.sample(In.TRST) === 0 || this.sample(In.TEST) === 1;
    const tck = isHeld ? this.context.inputs.value[In.TCK] : this.sample(In.TCK);
    this.lastTck = tck;
    if (isHeld) this.reset();
    else if (tck > lastTck) this.rise();
    else if (tck < lastTck) this.fall();
    return IDLE;
  }

  private get selected(): Cells {
    if (this.instruction === EXTEST || this.instruction === SAMPLE_PRELOAD) return this.boundary.cells;
    return this.instruction === IDCODE ? this.deviceCode : this.bypass;
  }

  private reset(): void {
    this.state = TapState.TestLogicReset;
    this.boundary.reset();
    this.applyInstruction(IDCODE);
    this.floatTdo();
  }

  private rise(): void {
    const { state } = this;
    const { value, unknown } = this.context.inputs;
    if (state === TapState.CaptureDr) this.capture();
    else if (state === TapState.ShiftDr) this.selected.shiftIn(value[In.TDI], unknown[In.TDI]);
    else if (state === TapState.CaptureIr)
      this.instructionShifter.load(0, INSTRUCTION_BITS, CAPTURED_INSTRUCTION);
    else if (state === TapState.ShiftIr) this.instructionShifter.shiftIn(value[In.TDI], unknown[In.TDI]);
    if (state === TapState.CaptureIr) this.shifted = 0;
    else if (state === TapState.ShiftIr) this.shifted++;
    this.state = NEXT_STATE[state][this.sample(In.TMS)];
  }

  private fall(): void {
    const { state } = this;
    if (state === TapState.ShiftDr) return this.driveTdo(this.selected);
    if (state === TapState.ShiftIr) return this.driveTdo(this.instructionShifter);
    this.floatTdo();
    if (state === TapState.TestLogicReset) {
      this.applyInstruction(IDCODE);
    } else if (state === TapState.UpdateIr) {
      if (this.instructionShifter.unknown(0, INSTRUCTION_BITS) !== 0) {
        this.context.rules.breach(JTAG_RULES.floatingInput, 'TDI', 'An unknown bit became the instruction.');
      }
      this.applyInstruction(this.instructionShifter.value(0, INSTRUCTION_BITS));
    } else if (state === TapState.UpdateDr && this.selected === this.boundary.cells) {
      this.boundary.update();
      this.applyInstruction(this.instruction);
    }
  }

  private capture(): void {
    if (this.selected === this.boundary.cells) this.boundary.capture();
    else if (this.selected === this.deviceCode) this.deviceCode.load(0, 32, DEVICE_CODE);
    else this.bypass.clear();
  }

  private applyInstruction(instruction: number): void {
    this.instruction = instruction;
    if (instruction === EXTEST || instruction === CLAMP) this.boundary.takePins(true);
    else if (instruction === HIGHZ) this.boundary.takePins(false);
    else this.boundary.handPinsBack();
  }

  private driveTdo(cells: Cells): void {
    // IEEE 1149.1 fixes only the two lowest bits that the instruction register captures.
    const isImplementationDefined =
      cells === this.instructionShifter ? this.shifted >> 1 === 1 : cells === this.boundary.cells;
    const unknown = isImplementationDefined && !this.context.choices.knowsScanChain ? 1 : cells.unknown(0, 1);
    this.context.pads.drive(Out.TDO, cells.value(0, 1) & ~unknown, unknown, 0);
  }

  private floatTdo(): void {
    this.context.pads.drive(Out.TDO, 0, 0, 1);
  }

  private sample(pin: In): number {
    const { inputs, rules } = this.context;
    if (inputs.unknown[pin] !== 0) {
      const { name } = inputs.signals.bySlot[pin];
      rules.breach(JTAG_RULES.floatingInput, name, 'It floats, and steers the test access port.');
    }
    return inputs.value[pin];
  }
}
