/** What `tick` returns when only a change of its signals can give it work. */
export const IDLE = 0x3fffffff;

/**
 * Anything that runs on the clock: the device under test, or an agent around it.
 *
 * In each cycle the agents tick first. They see the outputs of the previous edge and drive this cycle's
 * inputs. Then the device ticks, which is the rising edge: it reads the inputs and sets the outputs.
 */
export interface Clocked {
  /**
   * Returns how many cycles may pass before the next call (1 for the next cycle, or `IDLE`). It is also
   * called when a signal that it watches has changed, and may be called in any other cycle. An agent
   * is told `areInputsUnchanged` when none of them has.
   */
  tick(cycle: number, areInputsUnchanged?: boolean): number;
}
