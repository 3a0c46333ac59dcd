/** As in native/engine/plan.h. */
export enum Role {
  Input,
  Strobe,
  EdgeStrobe,
  Tie,
  Noise,
  EdgeInput,
  MustFloat,
  Clock,
  Variable,
  Value,
  Floating,
  Enable,
}

/** The words of one piece of a plan. */
export enum Piece {
  Role,
  Slot,
  Location,
  Bit,
  Width,
  Factor,
  Size,
}
