import type { CapturedPacket } from '../../formats/pcap/container.js';
import { LARGEST_PACKET } from '../../formats/usb/descriptors.js';
import type { UsbSpeed } from '../../formats/usb/index.js';
import { describeDivergence, describeTransaction } from './describe.js';
import { type EndpointState, RecordedDevices } from './device.js';
import type { SkipReason, Tally } from './outcome.js';
import { isSame, type Role, type Step, toStep } from './role.js';
import { TransactionFilter } from './filter.js';
import type { Survey } from './survey.js';
import { endpointAddress, type Transaction, TransactionFinder } from './transactions.js';

/** Takes the chip through the packets of one bus, and keeps each endpoint's toggle as the chip left it. */
export class Conversation {
  private readonly devices = new RecordedDevices();
  private readonly found: Transaction[] = [];
  private readonly finder: TransactionFinder;
  private readonly filter: TransactionFilter;

  constructor(
    private readonly role: Role,
    survey: Survey,
    private readonly speed: UsbSpeed,
    private readonly tally: Tally,
  ) {
    this.finder = new TransactionFinder(
      (transaction) => this.found.push(transaction),
      () => tally.leftAside.sofs++,
    );
    this.filter = new TransactionFilter(survey, this.devices, speed, {
      onSkip: (reason, transaction) => this.skip(reason, transaction),
      onFlowControl: () => void tally.leftAside.flowControl++,
    });
  }

  async addPackets(packets: readonly CapturedPacket[]): Promise<void> {
    for (const packet of packets) this.finder.add(packet);
    await this.replayQueued();
  }

  async finish(): Promise<void> {
    this.finder.finish();
    await this.replayQueued();
    this.filter.finish();
  }

  private async replayQueued(): Promise<void> {
    for (const found of this.found.splice(0)) {
      const transaction = this.filter.sort(found);
      if (!transaction) continue;
      const step = toStep(transaction, this.devices.at(transaction.token.address), this.speed);
      const state = step.device.stateOf(endpointAddress(step.token));
      if (isRepeat(step, state)) {
        // Only once, or a wrong toggle among packets that are all alike would pass as two repeats.
        state.last = undefined;
        this.skip('repeated', step);
        continue;
      }
      await this.play(step, state);
      this.devices.follow(transaction);
    }
  }

  private async play(step: Step, state: EndpointState): Promise<void> {
    const { tally, role } = this;
    const { token, data, device, isStall } = step;
    const isSetup = token.pid === 'SETUP';
    const isTooLong = data && data.payload.length > LARGEST_PACKET[step.speed];
    const ignoresStall = state.isStalled && !isStall && !isSetup;
    const refusal =
      role.refusal(step) ?? (isTooLong ? 'packet-size' : ignoresStall ? 'after-stall' : undefined);
    const sharing =
      step.type === 'control' ? [token.endpoint, token.endpoint | 0x80] : [endpointAddress(token)];
    for (const endpoint of sharing) device.stateOf(endpoint).isStalled = isStall;
    if (!isStall) state.last = data;
    if (isSetup) for (const endpoint of sharing) device.forgetToggle(endpoint);
    if (refusal) {
      if (!isStall && state.toggle !== undefined) state.toggle = !state.toggle;
      return this.skip(refusal, step);
    }
    if (data && !isSetup && state.toggle === undefined) {
      state.toggle = data.pid === 'DATA1';
      tally.adoptedToggles++;
    }
    const { adoptedAddresses } = tally;
    if (device.isMidStream && !adoptedAddresses.includes(token.address)) adoptedAddresses.push(token.address);
    const { toggles, divergence } = await role.play(step, !isSetup && state.toggle === true);
    if (divergence) {
      tally.differing++;
      tally.firstDifference ??= describeDivergence(step, divergence);
      // The run has failed. Starting afresh keeps one fault from counting for the rest of the stream.
      return device.forgetToggle(endpointAddress(token));
    }
    tally.matched++;
    if (!data) return;
    if (toggles.IN !== undefined) device.stateOf(token.endpoint | 0x80).toggle = toggles.IN;
    if (toggles.OUT !== undefined) device.stateOf(token.endpoint).toggle = toggles.OUT;
  }

  private skip(reason: SkipReason, skipped: Transaction): undefined {
    const { tally } = this;
    tally.skipped++;
    const { frame } = skipped.packets[0];
    (tally.skippedBecause[reason] ??= { count: 0, frame, transaction: describeTransaction(skipped) }).count++;
  }
}

function isRepeat({ token, data, isStall, hasBadData, hasBadToken }: Step, { last }: EndpointState): boolean {
  if (token.pid === 'SETUP' || isStall || hasBadData || hasBadToken || !data) return false;
  return data.pid === last?.pid && isSame(data.payload, last.payload);
}
