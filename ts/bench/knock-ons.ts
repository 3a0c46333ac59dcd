/** The two bytes of a word, or the start and the end of one strobe, are no further apart. */
const ACCESS_CYCLES = 4;
/** 100 µs: a routine that has gone wrong goes on breaching at least this often. */
const KNOCK_ON_CYCLES = 6000;

const NO_DATA = ['fifo-room', 'dma-access'];
const MISREAD = [
  'reserved-bit',
  'power-state',
  'power-request',
  'floating-bus',
  'join-exclusion',
  ...NO_DATA,
];

/** The rules that are then broken through no further fault, after a breach of each rule. */
const CONSEQUENCES: Readonly<Record<string, readonly string[]>> = {
  // The chip takes the wrong lanes, or the wrong address.
  'bus-mode': ['bus-mode', ...MISREAD],
  'floating-bus': ['address-hold', 'strobe-width', ...MISREAD.filter((rule) => rule !== 'floating-bus')],
  'address-hold': MISREAD,
  // The chip is not in the state that firmware believes, or has ignored a write.
  'one-port-power': ['power-state'],
  'power-request': ['power-state'],
  'power-state': [...NO_DATA, 'ide-inactive'],
  // A FIFO is not joined as firmware believes, or has lost its data.
  'join-exclusion': [...NO_DATA, 'endpoint-against-cpu'],
  'busy-port': NO_DATA,
  'join-locked': [...NO_DATA, 'join-exclusion'],
  'ram-range': [...NO_DATA, 'endpoint-max-size', 'host-fifo-size'],
  // A request that never ends is still under way at the next.
  'ide-inactive': ['ide-request-while-busy', 'ide-floating-input'],
  'ide-prohibited-mode': ['ide-mode-change', 'ide-clear-while-busy'],
  'host-reserved-code': ['host-channel-speed', 'host-packet-size'],
  'host-channel-speed': ['host-packet-size'],
  'host-packet-size': ['host-fifo-size'],
};

/** Tells the breaches that only follow from an earlier one. `Cause` is whatever the caller keeps of that. */
export class KnockOns<Cause> {
  private readonly causes = new Map<
    string,
    { readonly cause: Cause; until: number; readonly outlastsAccess: boolean }
  >();

  /**
   * Notes a breach in its own right. One that is excused has no knock-ons beyond its own access, so that an
   * allowance never hides a later fault.
   */
  add(rule: string, cycle: number, cause: Cause, isExcused: boolean): void {
    this.causes.set(rule, {
      cause,
      until: cycle + (isExcused ? ACCESS_CYCLES : KNOCK_ON_CYCLES),
      outlastsAccess: !isExcused,
    });
  }

  /** The earlier breach that this one follows from, if there is one. */
  find(rule: string, cycle: number): { readonly cause: Cause } | undefined {
    for (const [first, earlier] of this.causes) {
      if (cycle > earlier.until || !CONSEQUENCES[first]?.includes(rule)) continue;
      if (rule === first && !earlier.outlastsAccess) continue;
      if (earlier.outlastsAccess) earlier.until = cycle + KNOCK_ON_CYCLES;
      return earlier;
    }
    return undefined;
  }
}
