export { FirmwareError } from './errors.js';
export { type CArgument, type CFirmware, loadC } from './load-c.js';
export type { CCallback, COptions, CType } from './options.js';
