import { hex } from '../../trace/hex.js';
import type { Timer } from '../../trace/timers.js';
import { H_NegoControl_0 } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { AUTO_MODES } from '../../spec/usb/host-port.js';
import type { HostContext } from './context.js';
import { HostState, type PortStates } from './port-states.js';
import { HOST_RULES } from './rules.js';
import { HostTime } from './times.js';

const { IDLE, WAIT_CONNECT, DISABLED, RESET, OPERATIONAL, SUSPEND, RESUME } = HostState;

/** The states that each AutoMode code goes through (§7.6.27). */
export const ROUTES: Readonly<Partial<Record<number, readonly HostState[]>>> = {
  [AUTO_MODES.GoIDLE]: [IDLE],
  [AUTO_MODES.GoWAIT_CONNECT]: [WAIT_CONNECT],
  [AUTO_MODES.GoDISABLED]: [DISABLED],
  [AUTO_MODES.GoRESET]: [RESET],
  [AUTO_MODES.GoOPERATIONAL]: [OPERATIONAL],
  [AUTO_MODES.GoSUSPEND]: [SUSPEND],
  [AUTO_MODES.GoRESUME]: [RESUME],
  [AUTO_MODES.GoWAIT_CONNECTtoDIS]: [WAIT_CONNECT, DISABLED],
  [AUTO_MODES.GoWAIT_CONNECTtoOP]: [WAIT_CONNECT, DISABLED, RESET, OPERATIONAL],
  [AUTO_MODES.GoRESETtoOP]: [RESET, OPERATIONAL],
  [AUTO_MODES.GoSUSPENDtoOP]: [SUSPEND, RESUME, OPERATIONAL],
  [AUTO_MODES.GoRESUMEtoOP]: [RESUME, OPERATIONAL],
};

/** Writes to H_NegoControl_0: AutoMode and AutoModeCancel. */
export class Commands {
  private isCancelled = false;
  private cancelling: Timer | undefined;

  constructor(
    private readonly context: HostContext,
    private readonly states: PortStates,
  ) {}

  reset(): void {
    this.cancelling?.cancel();
    this.cancelling = undefined;
    this.isCancelled = false;
  }

  execute(): void {
    const { port, clock, rules } = this.context;
    const value = port.read(Reg.H_NegoControl_0);
    const code = value & H_NegoControl_0.AutoMode;
    if (value & H_NegoControl_0.AutoModeCancel) return this.cancel();
    if (code === 0) return;
    const route = ROUTES[code];
    if (!route)
      return rules.breach(HOST_RULES.reservedCode, 'H_NegoControl_0', `AutoMode is ${hex(code, 4)}.`);
    if (route[0] === IDLE || (route[0] === DISABLED && this.states.isResetting)) {
      this.requireCancelled('H_NegoControl_0', `Go${HostState[route[0]]}`);
    }
    const { deadline } = this.states;
    if (deadline?.state === route[0] && clock.cycle > deadline.cycle) {
      const detail = `Go${HostState[route[0]]} was due by cycle ${deadline.cycle}.`;
      rules.breach(HOST_RULES.lateCommand, 'H_NegoControl_0', detail);
    }
    this.isCancelled = false;
    this.states.runRoute(route);
  }

  requireCancelled(subject: string, what: string): void {
    const { state } = this.states;
    if (state === IDLE || (this.isCancelled && !this.cancelling)) return;
    this.context.rules.breach(HOST_RULES.cancelFirst, subject, `${what} came while ${HostState[state]} ran.`);
  }

  private cancel(): void {
    const { port, clock } = this.context;
    this.states.cancel();
    this.isCancelled = true;
    this.cancelling ??= clock.after(HostTime.cancel, () => {
      this.cancelling = undefined;
      port.clearBits(Reg.H_NegoControl_0, H_NegoControl_0.AutoModeCancel);
    });
  }
}
