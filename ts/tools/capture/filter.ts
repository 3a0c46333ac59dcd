import type { UsbSpeed } from '../../formats/usb/index.js';
import type { RecordedDevices } from './device.js';
import type { SkipReason } from './outcome.js';
import { isSame } from './role.js';
import type { Survey } from './survey.js';
import { endpointAddress, type TokenTransaction, type Transaction } from './transactions.js';

const CONTROL_TOKENS = ['SETUP', 'OUT', 'IN'] as const;

export interface FilterListener {
  onSkip(reason: SkipReason, transaction: Transaction): undefined;
  onFlowControl(): undefined;
}

/** Picks out the transactions that moved data or were stalled, and joins the halves of splits. */
export class TransactionFilter {
  /** The start splits that wait for their ends. */
  private readonly started = new Map<string, TokenTransaction>();
  /** By endpoint, the data that got NAK and waits to be tried again. */
  private readonly refused = new Map<number, TokenTransaction>();

  constructor(
    private readonly survey: Survey,
    private readonly devices: RecordedDevices,
    private readonly speed: UsbSpeed,
    private readonly listener: FilterListener,
  ) {}

  /** Returns what is to be replayed, if anything is. The listener is told of the rest. */
  sort(any: Transaction): TokenTransaction | undefined {
    const { token, split, data, handshake } = any;
    if (any.isExtended && !data && !any.isGarbled) return this.listener.onSkip('link-power', any);
    const isAccepted = data !== undefined && (handshake === 'ACK' || handshake === 'NYET');
    // A wrong CRC that was acknowledged is replayed, and differs: the chip neither sends nor takes one.
    const isDamaged = any.isGarbled || ((any.hasBadToken || any.hasBadData) && !isAccepted);
    if (!token || (any.hasBadToken && isDamaged)) {
      if (data || handshake === 'ACK') this.devices.forgetAllToggles();
      return this.listener.onSkip(isDamaged ? 'damaged' : 'incomplete', any);
    }
    const transaction = any as TokenTransaction;
    // A high-speed bus has no preambles: this one is the ERR of a split that was lost.
    if (isDamaged || (any.hasPreamble && this.speed === 'high'))
      return this.skipAndForgetToggle('damaged', transaction);
    // The data is of an OUT whose token was lost.
    if (token.pid === 'PING' && data) return this.skipAndForgetToggle('incomplete', transaction);
    if (this.isIsochronous(transaction)) return this.listener.onSkip('isochronous', transaction);
    if (data && token.pid !== 'IN') this.followRetries(transaction);
    if (split) return split.complete ? this.completeSplit(transaction) : this.startSplit(transaction);
    if (!handshake) {
      return data
        ? this.skipAndForgetToggle('unanswered', transaction)
        : this.listener.onSkip('unanswered', transaction);
    }
    const isRefused = handshake === 'NAK' && (token.pid === 'IN' ? !data : token.pid === 'OUT');
    if (token.pid === 'PING' || isRefused) return this.listener.onFlowControl();
    const isWhole = data || (token.pid === 'IN' && handshake === 'STALL');
    return isWhole ? transaction : this.skipAndForgetToggle('incomplete', transaction);
  }

  finish(): void {
    for (const start of this.started.values()) this.listener.onSkip('incomplete', start);
    for (const out of this.refused.values()) this.listener.onSkip('abandoned', out);
  }

  private followRetries(transaction: TokenTransaction): void {
    const { token, data, handshake } = transaction;
    const key = (token.address << 4) | token.endpoint;
    const earlier = this.refused.get(key);
    const isRetry = token.pid === earlier?.token.pid && isSame(earlier.data?.payload, data?.payload);
    if (earlier && !isRetry) this.listener.onSkip('abandoned', earlier);
    if (handshake === 'NAK' && (token.pid === 'OUT' || transaction.split)) this.refused.set(key, transaction);
    else this.refused.delete(key);
  }

  private isIsochronous({ token, split, handshake }: TokenTransaction): boolean {
    if (split) return split.type === 'isochronous';
    if (handshake || token.endpoint === 0) return false;
    const described = this.devices.at(token.address).describe(endpointAddress(token));
    return described ? described.type === 'isochronous' : this.survey.looksIsochronous(token);
  }

  private startSplit(start: TokenTransaction): undefined {
    const { token, split, data, handshake } = start;
    if (handshake === 'NAK') return this.listener.onFlowControl();
    if (!handshake && split!.type !== 'interrupt') return this.listener.onSkip('unanswered', start);
    if (token.pid !== 'IN' && !data) return this.skipAndForgetToggle('incomplete', start);
    // A control endpoint has one transaction under way, whatever its token.
    for (const pid of split!.type === 'control' ? CONTROL_TOKENS : [token.pid]) {
      const key = keyOf({ ...start, token: { ...token, pid } });
      const earlier = this.started.get(key);
      if (earlier) this.skipAndForgetToggle('incomplete', earlier);
      this.started.delete(key);
    }
    this.started.set(keyOf(start), start);
  }

  private completeSplit(end: TokenTransaction): TokenTransaction | undefined {
    const { token, data, handshake } = end;
    if (handshake === 'NYET') return this.listener.onFlowControl();
    if (!handshake && !data) return this.listener.onSkip('unanswered', end);
    const start = this.started.get(keyOf(end));
    this.started.delete(keyOf(end));
    if (handshake === 'NAK' && start?.data && token.pid !== 'IN') this.followRetries({ ...start, handshake });
    if (handshake === 'NAK') return this.listener.onFlowControl();
    if (handshake === 'ERR') return this.skipAndForgetToggle('hub-error', end);
    if (!start || (token.pid === 'IN' && !data && handshake !== 'STALL'))
      return this.skipAndForgetToggle('incomplete', end);
    const payload = Buffer.concat([start, end].flatMap((half) => half.data?.payload ?? []));
    const pid = (data ?? start.data)?.pid;
    const joined = {
      ...start,
      packets: [...start.packets, ...end.packets],
      data: pid && { pid, payload },
      handshake,
    };
    if (data?.pid !== 'MDATA') return joined;
    this.started.set(keyOf(end), joined);
    return undefined;
  }

  private skipAndForgetToggle(reason: SkipReason, transaction: TokenTransaction): undefined {
    const { token } = transaction;
    const device = this.devices.at(token.address);
    device.forgetToggle(endpointAddress(token));
    if (token.pid === 'SETUP') {
      device.forgetToggle(token.endpoint | 0x80);
      this.devices.follow(transaction);
    } else if (token.pid === 'IN' && token.endpoint === 0) device.followLostStatus();
    this.listener.onSkip(reason, transaction);
  }
}

function keyOf({ split, token }: TokenTransaction): string {
  return [split!.hub, split!.port, token.address, token.endpoint, token.pid].join();
}
