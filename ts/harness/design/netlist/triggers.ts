// How Verilator's C++ waits for events. It says so nowhere else, and the syntax tree is from before it has merged
// the nets. So each function here says when it meets what it does not recognise.

const DEBUG_ONLY = /#ifdef VL_DEBUG[^]*?#endif/g;
/** The debugging aid that names each event that the design waits for. */
const TRIGGER_LIST = /___dump_triggers__act\([^;{]*\) \{[^]*?\n\}/;

/** Such as `posedge cosim_i0`. Undefined if the design waits for events, but they cannot be read. */
export function findTriggers(code: string): string[] | undefined {
  const list = TRIGGER_LIST.exec(code)?.[0];
  if (list === undefined) return /__V(act|nba)Triggered|@\((pos|neg)edge /.test(code) ? undefined : [];
  const events = Array.from(list.matchAll(/trigger index \d+ is active: (.*)\\n/g), ([, event]) => event);
  // It tests whether there is any event, and then each one.
  if (events.length !== (list.match(/^ *if \(.*trigger/gim)?.length ?? 0) - 1) return undefined;
  return events.flatMap((event) => event.replace(/^@\(|\)$/g, '').split(' or '));
}

/**
 * The variable in which `code` remembers a clock, to find its rise. Undefined if any statement does more with the
 * clock than test it for an event or remember it.
 */
export function findLastLevel(code: string, clock: string): string | undefined {
  const mention = new RegExp(`(->|\\.)${clock}\\b`);
  const uses = code
    .replace(DEBUG_ONLY, '')
    .split(';')
    .filter((statement) => mention.test(statement))
    .map((use) => use.replace(/\/\/.*|\s|\(IData\)|[()]|vlSelf(->|Ref\.)/g, ''));
  const copy = new RegExp(`^[{}]*(__Vtrig\\w+)=${clock}$`);
  const tests = uses.filter((use) => !copy.test(use));
  if (!tests.every((use) => /^[{}]*__V(act|ico)Triggered\b/.test(use))) return undefined;
  const edges = tests.filter((use) => use.includes('__VactTriggered')).join(';');
  const copies = new Set(uses.flatMap((use) => copy.exec(use)?.[1] ?? []));
  const levels = [...copies].filter((name) => new RegExp(`${name}\\b`).test(edges));
  return levels.length === 1 ? levels[0] : undefined;
}
