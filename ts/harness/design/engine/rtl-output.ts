// The RTL prints from a native thread, to stderr. While a library job runs it prints to a file instead, which is
// passed on to the job.
import { closeSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';

const POLL_MS = 100;

type Listener = (text: string) => void;

const listeners = new Set<Listener>();

class OutputTail {
  private readonly folder = mkdtempSync(join(tmpdir(), 'cosim-output-'));
  readonly path = join(this.folder, 'rtl.txt');
  private readonly file = openSync(this.path, 'w+');
  private readonly block = Buffer.alloc(1 << 16);
  private readonly decoder = new StringDecoder();
  private readonly timer = setInterval(() => this.passOn(), POLL_MS).unref();

  constructor() {
    process.on('exit', this.close);
  }

  passOn(): void {
    for (let bytes: number; (bytes = readSync(this.file, this.block)) > 0;) {
      const text = this.decoder.write(this.block.subarray(0, bytes));
      for (const listener of listeners) listener(text);
    }
  }

  readonly close = (): void => {
    process.off('exit', this.close);
    clearInterval(this.timer);
    closeSync(this.file);
    rmSync(this.folder, { recursive: true, force: true });
  };
}

let tail: OutputTail | undefined;

/** The file that a simulation which starts now is to print to, or '' for stderr. */
export function rtlOutputPath(): string {
  return listeners.size === 0 ? '' : (tail ??= new OutputTail()).path;
}

/** Takes what new simulations print, until the function returned is called. */
export function listenToRtlOutput(listener: Listener): () => void {
  listeners.add(listener);
  return () => {
    tail?.passOn();
    listeners.delete(listener);
    if (listeners.size > 0) return;
    tail?.close();
    tail = undefined;
  };
}
