import { type Clocked, IDLE } from '../trace/clocked.js';
import type { Wires } from '../trace/wires.js';
import type { BusMode } from '../spec/cpu.js';
import * as Bit from '../spec/generated/bits.js';
import { In, Out, Reg } from '../spec/generated/slots.js';
import type { RuleLog } from '../spec/rules.js';
import type { BlockContext } from './block.js';
import { ChipMode } from './chip-mode.js';
import { CORE_REQUESTS, CoreResponder } from './core-port/core-responder.js';
import { AddressDecoder } from './cpu-bus/address-decoder.js';
import { BusRules, CONTROL_PINS } from './cpu-bus/bus-rules.js';
import { CpuBus } from './cpu-bus/cpu-bus.js';
import { LackedBits, type LackedUse } from './cpu-bus/lacked-bits.js';
import { RegisterPort } from './cpu-bus/register-port.js';
import { DmaChannel } from './dma/dma-channel.js';
import { EndpointControl } from './endpoint-control.js';
import { CpuFifoPort } from './fifo/cpu-fifo-port.js';
import { FifoBank } from './fifo/fifo-bank.js';
import { Port } from './fifo/fifo-registers.js';
import { IdePort } from './fifo/ide-port.js';
import { PortSelector } from './fifo/port-selector.js';
import { RamDoor } from './fifo/ram-door.js';
import { RamReader } from './fifo/ram-reader.js';
import { GatedBlock } from './gated-block.js';
import { IDE_INPUTS, IdeMaster } from './ide/ide-master.js';
import { InterruptTree } from './interrupt-tree.js';
import { JTAG_INPUTS, JtagTap } from './jtag/jtag-tap.js';
import type { Lacks } from './lacks.js';
import { PadRing } from './pad-ring.js';
import { PORT_STATUS_INPUTS, PortStatus } from './port-status.js';
import { PowerManager } from './power-manager.js';
import { RegisterFile, Stale } from './register-file.js';
import { ResetControl } from './reset-control.js';
import { addWriteLocks } from './write-locks.js';
import { type ChipEvents, type Choices, NOMINAL } from './choices.js';

/** Flags in `inputs.changed`, above `ANY_INPUT`. */
enum Changed {
  Jtag = 0x02,
  Ide = 0x04,
  PortStatus = 0x08,
  Control = 0x10,
  Core = 0x20,
}

/**
 * The model of all but the USB core: the RTL's twin, signal for signal. `tick` is one clock edge, in the
 * order that docs/timing.md gives, and runs only the blocks that have something to do.
 */
export class BusInterface implements Clocked {
  readonly context: BlockContext;
  private readonly resets: ResetControl;
  readonly registerPort: RegisterPort;
  readonly decoder: AddressDecoder;
  private readonly busRules: BusRules;
  readonly bus: CpuBus;
  private readonly interrupts: InterruptTree;
  readonly power: PowerManager;
  private readonly portStatus: PortStatus;
  private readonly endpoints: EndpointControl;
  readonly bank: FifoBank;
  readonly selector: PortSelector;
  private readonly fifoPort: CpuFifoPort;
  private readonly ramReader: RamReader;
  readonly dma0: DmaChannel;
  readonly dma1: DmaChannel;
  readonly idePort: IdePort;
  readonly ide: GatedBlock;
  readonly jtag: JtagTap;
  private readonly core: CoreResponder;
  /** The last edge changed something that may give a block work at the next. */
  private needsNextEdge = true;
  private isCoreActive = false;

  /** `wiredBus` is how the CPU is wired, where that is known; it only feeds the rule checker. */
  constructor(
    private readonly inputs: Wires,
    private readonly outputs: Wires,
    rules: RuleLog,
    wiredBus?: BusMode,
    choices: Choices = NOMINAL,
    events?: ChipEvents,
  ) {
    const registers = new RegisterFile(outputs, events);
    const context = {
      inputs,
      registers,
      mode: new ChipMode(),
      pads: new PadRing(outputs),
      rules,
      choices,
      events,
    };
    this.context = context;
    this.resets = new ResetControl(context);
    this.interrupts = new InterruptTree(context);
    this.power = new PowerManager(context);
    this.portStatus = new PortStatus(context);
    this.endpoints = new EndpointControl(context);
    this.bank = new FifoBank(context, outputs);
    this.selector = new PortSelector(context, this.bank);
    this.fifoPort = new CpuFifoPort(context, this.selector);
    this.ramReader = new RamReader(context, this.bank.ram);
    this.dma0 = new DmaChannel(context, this.selector, 0);
    this.dma1 = new DmaChannel(context, this.selector, 1);
    this.idePort = new IdePort(context, this.selector);
    this.ide = new GatedBlock(new IdeMaster(context, this.idePort));
    this.jtag = new JtagTap(context);
    this.core = new CoreResponder(context, outputs, this.bank);
    this.registerPort = new RegisterPort(context);
    const ramDoor = new RamDoor(context, this.bank.ram);
    this.decoder = new AddressDecoder(context, this.registerPort, this.fifoPort, ramDoor);
    this.busRules = new BusRules(context, this.decoder, wiredBus);
    this.bus = new CpuBus(context, this.decoder, [this.dma0, this.dma1], this.busRules);
    addWriteLocks(registers);
    inputs.watch(JTAG_INPUTS, Changed.Jtag);
    inputs.watch(IDE_INPUTS, Changed.Ide);
    inputs.watch(PORT_STATUS_INPUTS, Changed.PortStatus);
    inputs.watch(CONTROL_PINS, Changed.Control);
    inputs.watch(CORE_REQUESTS, Changed.Core);
    inputs.changed = -1;
  }

  /** Makes this a chip without the parts that a design lacks. Call it before the first edge. */
  leaveOut(lacks: Lacks, onUse: LackedUse): this {
    if (!lacks.isEmpty) this.registerPort.lacked = new LackedBits(lacks, this.context.registers, onUse);
    return this;
  }

  /** Tells it what the CPU made of undefined read data, which the pins do not show. */
  followReads(wasReadAs: (address: number, byte: number) => boolean): this {
    this.registerPort.wasReadAs = wasReadAs;
    return this;
  }

  tick(cycle: number): number {
    const { changed } = this.inputs;
    const { bus, core, ide, power } = this;
    const { registers } = this.context;
    if (changed & (Changed.Jtag | Changed.Control | Changed.Core)) this.noteInputs(changed);
    if (this.resets.isResetting(cycle)) return this.reset(cycle);

    const { isCoreActive } = this;
    const busWait = bus.sample(cycle);
    if (this.needsNextEdge || this.endpoints.deferredNaks !== 0) this.tickDeferredWork();
    if (changed & Changed.PortStatus) this.portStatus.tick();
    if (power.isMoving) power.tick(cycle);
    if (isCoreActive) core.fetch();
    if (changed & Changed.Ide || registers.stale & Stale.Ide) ide.wake();
    ide.tick(cycle);
    if (isCoreActive) core.store();
    if (bus.hasWrite) bus.write();
    if (this.bank.used !== 0 || registers.stale !== 0 || this.needsNextEdge) this.settle(cycle);
    registers.endEdge();

    if (this.needsNextEdge || isCoreActive) return 1;
    const wait = Math.min(busWait, ide.cyclesToWait(cycle));
    return power.isMoving ? Math.min(wait, power.cyclesToWait(cycle)) : wait;
  }

  /** Between edges: gives bits of a register the value that the RTL has, where the manual allows either. */
  adopt(register: Reg, mask: number, value: number, cycle: number): void {
    const { registers } = this.context;
    registers.update(register, mask, value);
    registers.invalidate(Stale.Dma0 | Stale.Dma1);
    const { needsNextEdge } = this;
    this.settle(cycle);
    this.needsNextEdge ||= needsNextEdge;
    registers.endEdge();
  }

  private noteInputs(changed: number): void {
    if (changed & Changed.Jtag) this.jtag.tick();
    if (changed & Changed.Control) this.busRules.checkControlPins();
    if (changed & Changed.Core) this.isCoreActive = this.core.isRequested;
  }

  /** Work that an earlier edge left: pulses to end, a deferred ForceNAK, a RAM read, and completions. */
  private tickDeferredWork(): void {
    this.core.endPulses();
    if (this.endpoints.deferredNaks !== 0) this.endpoints.tick();
    if (!this.context.mode.isClocked) return;
    if (this.ramReader.isRunning) this.ramReader.tick();
    const { registers } = this.context;
    if (this.dma0.tick((this.bus.dmaInUse & 1) === 0)) registers.invalidate(Stale.Dma0);
    if (this.dma1.tick((this.bus.dmaInUse & 2) === 0)) registers.invalidate(Stale.Dma1);
    this.idePort.tick();
  }

  private reset(cycle: number): number {
    if (this.inputs.value[In.XRESET] === 0) this.decoder.isSwapped = false;
    this.context.events?.wasReset();
    this.context.registers.reset();
    this.portStatus.sample();
    this.idePort.completion.isPending = false;
    const { bus, registerPort, power, endpoints, bank, selector, dma0, dma1, ide, core } = this;
    for (const block of [bus, registerPort, power, endpoints, bank, selector, dma0, dma1, ide, core])
      block.reset();
    this.settle(cycle);
    this.context.registers.endEdge();
    return this.inputs.value[In.XRESET] === 0 ? IDLE : 1;
  }

  /** Applies what the edge did to the FIFOs and statuses, and works out everything that is derived. */
  private settle(cycle: number): void {
    const { registers, mode } = this.context;
    const { bank, dma0, dma1 } = this;
    const ports = bank.used === 0 ? 0 : bank.settle();
    if (registers.stale !== 0) this.settleRegisters(cycle);
    if (ports & (Port.CpuRead | Port.CpuWrite)) this.fifoPort.refresh();
    if (ports & Port.Dma0) dma0.refresh();
    if (ports & Port.Dma1) dma1.refresh();
    if (ports & Port.Ide) this.ide.wake();
    this.needsNextEdge =
      (registers.stale & Stale.Pulse) !== 0 ||
      // A new bus mode, or a channel that has come alive, can make an access of pins that stay as they are.
      ((registers.stale & (Stale.Dma0 | Stale.Dma1)) !== 0 && this.bus.hasLowStrobe) ||
      (mode.isClocked &&
        (dma0.hasDeferredWork ||
          dma1.hasDeferredWork ||
          this.idePort.hasDeferredWork ||
          (this.ramReader.isRunning && mode.hasUsbClock)));
  }

  private settleRegisters(cycle: number): void {
    const { registers } = this.context;
    registers.applyRaised();
    if (registers.stale & Stale.Mode) this.followMode(cycle);
    if (registers.stale & (Stale.Mode | Stale.Joins)) {
      this.selector.connect();
      this.fifoPort.refresh();
      registers.invalidate(Stale.Dma0 | Stale.Dma1 | Stale.Ide);
    }
    const { stale } = registers;
    if (stale & Stale.Dma0) this.dma0.configure();
    if (stale & Stale.Dma1) this.dma1.configure();
    if (stale & Stale.Ide) this.ide.wake();
    if (stale & Stale.RamRead) this.ramReader.refresh();
    if (stale & (Stale.Mode | Stale.Interrupts)) this.interrupts.refresh();
  }

  private followMode(cycle: number): void {
    const { registers, mode, pads } = this.context;
    const clockSelect = registers.get(Reg.ClkSelect);
    mode.decode(registers);
    this.registerPort.followMode();
    this.ide.setClock(mode.isClocked, cycle + 1);
    pads.drive(Out.VBUSEN_A, registers.get(Reg.H_USB_Control) & Bit.H_USB_Control.VBUS_Enb ? 1 : 0, 0, 0);
    this.outputs.drive(Out.pad_ide_term, clockSelect & Bit.ClkSelect.xActIDE_Term ? 0 : 1);
    this.outputs.drive(Out.pad_ide_dd_term, clockSelect & Bit.ClkSelect.xActIDE_DD_Term ? 0 : 1);
    this.outputs.drive(Out.core_power, registers.get(Reg.PM_Control_1));
  }
}
