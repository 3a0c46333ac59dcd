import { NEXT_STATE, TapState } from '../../../model/jtag/tap-states.js';
import { ROUTES } from '../../../model/usb-host/commands.js';
import { HostState } from '../../../model/usb-host/port-states.js';
import { H_NegoControl_0 } from '../../../spec/generated/bits.js';
import { In, Out, Reg } from '../../../spec/generated/slots.js';
import { POWER_STATES } from '../../../spec/registers/index.js';
import type { CoverGroup } from './group.js';

const step = (from: string, to: string): string => `${from} → ${to}`;

/** From each state, each Go bit carried to its end, and each kind of reset. */
export const POWER: CoverGroup = {
  name: 'Power transitions',
  points: POWER_STATES.flatMap((from) => [...POWER_STATES, 'XRESET', 'AllReset'].map((to) => step(from, to))),
  watch(chip, hit) {
    const { inputs, outputs, mode } = chip;
    let from = mode.power;
    chip.onChange(Reg.PM_Control_0, (now) => {
      if (now !== 0) from = mode.power;
      else hit(step(from, mode.power));
    });
    let running = mode.power;
    chip.onChange(Reg.PM_Control_1, () => (running = mode.power));
    outputs.on(Out.core_reset, (now) => {
      if (now === 0) return;
      hit(step(running, inputs.value[In.XRESET] === 0 ? 'XRESET' : 'AllReset'));
      running = 'Sleep';
    });
  },
};

const { IDLE, WAIT_CONNECT, DISABLED, RESET, OPERATIONAL, SUSPEND, RESUME } = HostState;

/** The states from which firmware may ask for each one (§6.3.9.1). The chip itself takes any request. */
const ENTERED_FROM: readonly (readonly [HostState, readonly HostState[]])[] = [
  [IDLE, [WAIT_CONNECT, DISABLED, RESET, OPERATIONAL, SUSPEND, RESUME]],
  [WAIT_CONNECT, [IDLE, DISABLED, RESET, OPERATIONAL, SUSPEND]],
  [DISABLED, [WAIT_CONNECT, RESET, OPERATIONAL]],
  [RESET, [DISABLED, OPERATIONAL, SUSPEND, RESUME]],
  [SUSPEND, [OPERATIONAL]],
];
const hostStep = (from: HostState, to: HostState): string => step(HostState[from], HostState[to]);
const hostState = (register: number): HostState => (register & H_NegoControl_0.HostState) >> 4;

export const HOST_STATES: CoverGroup = {
  name: 'Host state transitions',
  points: [
    ...new Set([
      ...ENTERED_FROM.flatMap(([to, sources]) => sources.map((from) => hostStep(from, to))),
      ...Object.values(ROUTES).flatMap((route) => route!.slice(1).map((to, at) => hostStep(route![at], to))),
    ]),
  ],
  watch(chip, hit) {
    chip.onChange(Reg.H_NegoControl_0, (now, before) => hit(hostStep(hostState(before), hostState(now))));
  },
};

const tapStep = (from: TapState, to: TapState): string => step(TapState[from], TapState[to]);

export const JTAG_STATES: CoverGroup = {
  name: 'JTAG state transitions',
  points: Object.entries(NEXT_STATE).flatMap(([from, next]) => next.map((to) => tapStep(Number(from), to))),
  watch({ inputs }, hit) {
    const pin = inputs.value;
    const isHeld = (): boolean => pin[In.TRST] === 0 || pin[In.TEST] === 1;
    let state = TapState.TestLogicReset;
    inputs.on([In.TRST, In.TEST], () => isHeld() && (state = TapState.TestLogicReset));
    inputs.on(In.TCK, (now, before) => {
      if (now <= before || isHeld()) return;
      const next = NEXT_STATE[state][pin[In.TMS]];
      hit(tapStep(state, next));
      state = next;
    });
  },
};
