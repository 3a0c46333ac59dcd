import { ONE_PORT_ROW, WRITABLE } from '../../../model/cpu-bus/access-tables.js';
import { REGISTER_IN_SLOT, SLOT_OF_INDEX } from '../../../spec/register-index.js';
import { type Field, type Register, REGISTERS } from '../../../spec/registers/index.js';
import type { CoverGroup } from './group.js';

interface FieldPoint extends Field {
  readonly point: string;
}

function fieldsOf({ name, fields }: Register): FieldPoint[] {
  return fields.map((field) => ({ ...field, point: `${name}.${field.name}` }));
}

const WRITABLE_AT: FieldPoint[][] = [];
for (const register of REGISTERS) {
  WRITABLE_AT[register.index] = fieldsOf(register).filter(({ writeIn }) => writeIn.length > 0);
}
const HELD_IN_SLOT = REGISTER_IN_SLOT.map((register) =>
  fieldsOf(register).filter(({ access }) => access !== 'pulse'),
);

/** A write counts for a field if the power state admits it, and its data acts on that field. */
export const FIELDS_WRITTEN: CoverGroup = {
  name: 'Fields written',
  points: WRITABLE_AT.flat().map(({ point }) => point),
  watch({ bus, mode, registers }, hit) {
    bus.onWrite.push((index, byte) => {
      const row = mode.isOnePort && mode.power === 'ActDevice' ? ONE_PORT_ROW : mode.powerIndex;
      const writable = WRITABLE[row]?.[index];
      if (!writable) return;
      const slot = SLOT_OF_INDEX[index];
      for (const { access, mask, point } of WRITABLE_AT[index]) {
        const asked = slot < 0 ? 0xff : access === 'rw' ? byte ^ registers.get(slot) : byte;
        if (asked & mask & writable) hit(point);
      }
    });
  },
};

export const FIELDS_CHANGING: CoverGroup = {
  name: 'Fields changing',
  points: HELD_IN_SLOT.flat().map(({ point }) => point),
  exclusions: [{ points: /^RevisionNum\./, reason: 'It is a constant.' }],
  watch(chip, hit) {
    HELD_IN_SLOT.forEach((fields, slot) => {
      // PM_State, for one, is unknown on its way from one value to the next.
      let lastKnown = 0;
      chip.outputs.on(slot, (now) => {
        const changed = (now ^ lastKnown) & ~chip.registers.unknown[slot];
        lastKnown ^= changed;
        if (chip.isResetting) return;
        for (const { mask, point } of fields) if (changed & mask) hit(point);
      });
    });
  },
};

const VALUES_IN_SLOT = HELD_IN_SLOT.map((fields) =>
  fields.flatMap(({ values = {}, mask, lsb, point }) =>
    Object.entries(values).map(([name, value]) => ({
      mask,
      bits: value << lsb,
      point: `${point} = ${name}`,
    })),
  ),
);

/** A value counts when a field changes to it, so that a reset value is not covered by doing nothing. */
export const FIELD_VALUES: CoverGroup = {
  name: 'Named field values',
  points: VALUES_IN_SLOT.flat().map(({ point }) => point),
  exclusions: [
    { points: /\.LineState = SE1$/, reason: 'SE1 is an electrical fault, which the cable does not model.' },
  ],
  watch(chip, hit) {
    VALUES_IN_SLOT.forEach((values, slot) => {
      if (values.length === 0) return;
      chip.onChange(slot, (now, before, known) => {
        for (const { mask, bits, point } of values) {
          const isKnown = (chip.registers.unknown[slot] & mask) === 0;
          if (isKnown && (now & mask) === bits && ((now ^ before) | ~known) & mask) hit(point);
        }
      });
    });
  },
};
