import { listDump } from '../../formats/vcd/list.js';
import { count, printJson } from '../output.js';
import { withProgress } from '../progress-bar.js';

export async function listSignals(path: string, { json }: { json?: boolean }): Promise<void> {
  const listing = await withProgress(path, (onProgress) => listDump(path, { onProgress }));
  if (json) return printJson({ ok: true, ...listing });
  const row = (width: unknown, changes: unknown, name: string): string =>
    `${String(width).padStart(7)} ${String(changes).padStart(11)}  ${name}`;
  const rows = listing.signals.map(({ name, width, changes, range }) =>
    row(width, changes, range ? `${name} ${range}` : name),
  );
  const total = `${count(rows.length, 'signal')}, up to time ${listing.endTime}.`;
  console.log([row('width', 'changes', 'name'), rows, total].flat().join('\n'));
}
