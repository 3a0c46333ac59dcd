import * as Bit from '../../spec/generated/bits.js';
import { Out } from '../../spec/generated/slots.js';
import type { LatencyName } from '../../spec/latencies.js';
import type { Sequencer } from '../../model/ide/sequencer.js';
import type { TaskFile } from '../../model/ide/task-file.js';
import { Mode, type Transfer } from '../../model/ide/transfer.js';
import { cycleText, type JudgeContext } from '../context.js';
import type { CablePins } from './cable-pins.js';
import type { StrobedDecoder } from './strobed-decoder.js';
import type { UltraDecoder } from './ultra-decoder.js';

/** What the IDE monitor knows of the master's work. */
export interface MasterState {
  readonly context: JudgeContext;
  readonly pins: CablePins;
  readonly bus: Sequencer;
  readonly transfer: Transfer;
  readonly taskFile: TaskFile;
  readonly strobed: StrobedDecoder;
  readonly ultra: UltraDecoder;
  readonly isAnyLost: boolean;
  readonly abortedAt: number;
  readonly lastWordAt: number;
  /** Since when the FIFO has had ample data or room. */
  readonly wellSuppliedSince: number;
  fail(slot: Out, subject: string, text: string): void;
}

/** Fails a master that owes a cycle, or holds a pin, for longer than its latencies allow. */
export function requireProgress(ide: MasterState, time: number, quietSince: number): void {
  const { pins, transfer } = ide;
  const { most } = ide.context.ranges;
  if (
    pins.chipData.isDriven &&
    !ide.context.hidesFloating.has(Out.HDD) &&
    !(ide.ultra.isActive ? false : ide.strobed.mayDriveData(time)) &&
    !ide.ultra.mayDriveData(time)
  )
    return ide.fail(Out.HDD, 'HDD', 'The IDE master drove HDD with nothing to write.');
  if (ide.strobed.isActive)
    return requireBy(ide, time, 'ended its strobe', Out.XHIOR, ide.strobed.strobeDue, 'status');
  const unwantedSince = Math.max(ide.abortedAt, ide.lastWordAt);
  if (ide.ultra.isActive)
    requireBy(
      ide,
      time,
      'gone on to end its Ultra DMA burst',
      Out.XHDMACK,
      ide.ultra.due(transfer.isRunning && transfer.count > 0, unwantedSince),
      'ide-stop',
    );
  else if (
    ide.strobed.isBurst &&
    !(
      transfer.isRunning &&
      transfer.count > 0 &&
      pins.request.isHigh &&
      ide.bus.config & Bit.IDE_Config_1.InterLock
    )
  )
    requireBy(
      ide,
      time,
      'released XHDMACK',
      Out.XHDMACK,
      Math.max(quietSince, unwantedSince, pins.request.fellAt) + most['ide-start'],
      'ide-start',
    );
  else if (!pins.select.isHigh && !transfer.isRunning)
    requireBy(
      ide,
      time,
      'released its chip select',
      Out.XHCS0,
      Math.max(quietSince, ide.abortedAt) + most['ide-start'],
      'ide-start',
    );
  if (ide.isAnyLost) return;

  if (!transfer.isRunning) {
    const isOwed = ide.taskFile.isRequested || ide.taskFile.isSequencing || ide.taskFile.isAutoPending;
    if (isOwed && pins.isIdle)
      requireBy(
        ide,
        time,
        'begun the task-file access that it owes',
        Out.XHCS0,
        quietSince + most['ide-start'],
        'ide-start',
      );
    return;
  }
  // In an Ultra DMA burst it may be the drive's turn.
  const isDrivesTurn =
    ide.ultra.isActive &&
    (!ide.ultra.isMovingData || (transfer.isWrite ? pins.ready.isHigh : !pins.read.isHigh));
  if (transfer.count === 0 || isDrivesTurn || (transfer.mode !== Mode.Pio && !pins.request.isHigh)) return;
  const ready = Math.max(
    quietSince,
    pins.request.roseAt,
    pins.ready.changedAt,
    ide.wellSuppliedSince + most['ide-drain'],
  );
  if (time <= ready + most['ide-start']) return;
  requireBy(
    ide,
    time,
    `moved the transfer's next word, with ${transfer.count} bytes to go,`,
    Out.XHIOR,
    ready + most['ide-start'],
    'ide-start',
  );
}

function requireBy(
  ide: MasterState,
  time: number,
  what: string,
  slot: Out,
  due: number,
  latency: LatencyName,
): void {
  if (time > due)
    ide.fail(
      slot,
      'IDE cycle',
      `The IDE master had not ${what} by cycle ${cycleText(due)} (latency "${latency}").`,
    );
}
