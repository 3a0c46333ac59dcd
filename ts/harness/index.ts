export * from './check/index.js';
export { buildDesign } from './design/index.js';
export type {
  Design,
  DesignInstance,
  DesignOptions,
  DesignPort,
  PortTypes,
  PortValue,
  RtlConfig,
  StartOptions,
} from './design/index.js';
export { InputError, TimeoutError } from '../trace/errors.js';
export { Random } from '../trace/random.js';
export { RtlError } from './simulator.js';
