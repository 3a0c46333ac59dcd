// The hub class (USB 2.0 §11.23 and §11.24).

export const HUB_CLASS = 9;
export const HUB_DESCRIPTOR = 0x29;

/** Port features. Each is also a bit number in the 32 bits of a port's status and change words. */
export const PortFeature = {
  CONNECTION: 0,
  ENABLE: 1,
  SUSPEND: 2,
  RESET: 4,
  POWER: 8,
  LOW_SPEED: 9,
  HIGH_SPEED: 10,
  C_CONNECTION: 16,
  C_RESET: 20,
} as const;

/** From a feature to the one that tells of its change. */
export const CHANGE_OFFSET = PortFeature.C_CONNECTION - PortFeature.CONNECTION;
