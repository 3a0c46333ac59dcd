export * from './bulk-only.js';
export * from './cable.js';
export * from './crc.js';
export * from './packets.js';
export * from './pid.js';
export * from './setup.js';
export * from './timing.js';
