const INSTANCE = /^ +(Vdesign\w+) +(TOP\w*);/gm;

/** The module instances that Verilator kept apart: each one's name in the symbol table, and its class's header. */
export function listInstances(
  generated: ReadonlyMap<string, string>,
): { instance: string; header: string }[] {
  return Array.from(generated.get('Vdesign__Syms.h')!.matchAll(INSTANCE), ([, type, instance]) => ({
    instance,
    header: generated.get(`${type}.h`) ?? '',
  }));
}
