import { createRequire } from 'node:module';
import type { MismatchReport } from '../../harness/check/report/types.js';
import { chooseLanes, type Diagram, type Lane } from './lanes.js';
import { type Attributes, type Content, element, type Markup, tag } from './markup.js';

/** An element as WaveDrom gives it: the name, perhaps attributes, and the children. */
type Node = [string, ...unknown[]];

interface WaveDrom {
  readonly waveSkin: { readonly default: Node };
  renderAny(index: number, source: object, skin: object, withoutSkin: boolean): Node;
}

// In pixels. The first three are WaveDrom's.
const CYCLE = 40;
const LANE = 30;
const EDGE = 6;
const GAP = 8;
const RULER = 20;
const NAME_LETTER = 7.3;
const LABEL_LETTER = 6.1;
const LONGEST_NAME = 32;

/** Loaded on first use: it takes longer than all the rest of a passing run's page. */
const waveDrom = (): WaveDrom => createRequire(import.meta.url)('wavedrom');

/** The shapes that all diagrams of a page refer to: those for 0, 1, x, z and our three fills. */
export function waveformShapes(): Markup {
  const shapes = children(find(waveDrom().waveSkin.default, ([name]) => name === 'defs')[0]);
  const needed = shapes.filter((shape) => /^[01xzvm]{3}(-[239])*$/.test(String(attributesOf(shape).id)));
  return tag('svg.shapes', { 'aria-hidden': 'true' }, element('defs', needed.map(toMarkup)));
}

/** The cycles up to a mismatch, with the model over the RTL and the difference marked. */
export function waveform(report: MismatchReport): Markup {
  const diagram = chooseLanes(report);
  const { cycles, groups } = diagram;
  const traces = drawTraces(groups.flat());
  const longest = Math.max(...groups.flat().map(({ name, side }) => name.length + (side ? 7 : 0)));
  const left = Math.ceil(Math.min(longest, LONGEST_NAME + 7) * NAME_LETTER) + 16;
  const x = (cycle: number): number => (cycle - cycles[0]) * CYCLE;

  let bottom = RULER;
  const rows = groups.flatMap((lanes) => {
    bottom += GAP;
    return lanes.map((lane) => {
      const marks = lane.wrong.map((cycle) =>
        tag('rect.differs', { x: x(cycle), y: -5, width: CYCLE, height: LANE }),
      );
      const transform = `translate(0,${(bottom += LANE) - LANE})`;
      return tag('g.lane', { transform }, marks, laneName(lane), traces.shift(), labels(lane));
    });
  });
  const width = left + cycles.length * CYCLE + 2 * GAP;
  return tag(
    'svg.waveform',
    {
      viewBox: `${-left} 0 ${width} ${bottom}`,
      width,
      role: 'img',
      'aria-label': `Waveform up to cycle ${cycles.at(-1)}`,
    },
    tag('rect.cursor', { x: x(report.cycle), width: CYCLE, height: bottom }),
    tag('path.grid', { d: cycles.map((cycle) => `M${x(cycle)},${RULER}V${bottom}`).join('') }),
    ruler(diagram, report.cycle),
    rows,
  );
}

/** WaveDrom sees only the states. It would read tags in a name or a label as markup. */
function drawTraces(lanes: readonly Lane[]): Markup[][] {
  const { renderAny, waveSkin } = waveDrom();
  const drawing = renderAny(0, { signal: lanes.map(({ wave }) => ({ wave })) }, waveSkin, true);
  const traces = find(drawing, (node) => String(attributesOf(node).id).startsWith('wavelane_draw_'));
  return traces.map((trace) =>
    joinShapes(children(trace).map((use) => String(attributesOf(use)['xlink:href']))),
  );
}

/** A shape is half a cycle wide. One stretched shape stands for a level run of them, in a tenth of the bytes. */
function joinShapes(shapes: readonly string[]): Markup[] {
  return shapes.flatMap((href, at) => {
    const isLevel = /^#(000|111|zzz|vvv)/.test(href);
    if (isLevel && shapes[at - 1] === href) return [];
    let length = 1;
    while (isLevel && shapes[at + length] === href) length++;
    const x = (at * CYCLE) / 2;
    return tag('use', length > 1 ? { href, transform: `matrix(${length},0,0,1,${x},0)` } : { href, x });
  });
}

function laneName({ name, side }: Lane): Markup {
  const text = [fitted(name, LONGEST_NAME), side && element('tspan.side', side.padStart(6, '\u00a0'))];
  return tag(
    side === 'model' || side === 'RTL' ? 'text.name.compared' : 'text.name',
    { x: -GAP, y: 14 },
    text,
  );
}

function labels({ wave, labels: values }: Lane): Markup[] {
  const starts = [...wave.matchAll(/[2-9]/g)].map(({ index }) => index);
  return values.map(({ text, cycles }, at) => {
    const room = Math.floor((cycles * CYCLE - EDGE) / LABEL_LETTER);
    const isLast = starts[at] + cycles === wave.length;
    const x = (starts[at] + cycles / 2) * CYCLE + (isLast ? EDGE / 2 : EDGE);
    return tag(
      'text',
      { x, y: 14 },
      fitted(text.length > room ? text.replace(/^CPU | (?==)|(?<==) /g, '') : text, room),
    );
  });
}

function ruler({ cycles }: Diagram, mismatch: number): Markup[] {
  const every = Math.ceil(((String(cycles.at(-1)).length + 1) * LABEL_LETTER) / CYCLE);
  return cycles.flatMap((cycle, at) =>
    (cycle - mismatch) % every === 0
      ? tag(cycle === mismatch ? 'text.tick.bad' : 'text.tick', { x: (at + 0.5) * CYCLE, y: 14 }, cycle)
      : [],
  );
}

/** Text that is too long is cut, and shows in full under the pointer. */
function fitted(text: string, room: number): Content {
  return text.length <= room ? text : element('tspan', element('title', text), `${text.slice(0, room - 1)}…`);
}

function attributesOf([, second]: Node): Attributes {
  return typeof second === 'object' && !Array.isArray(second) ? (second as Attributes) : {};
}

function children(node: Node): Node[] {
  return node.filter((child): child is Node => Array.isArray(child));
}

function find(node: Node, isWanted: (node: Node) => boolean): Node[] {
  return isWanted(node) ? [node] : children(node).flatMap((child) => find(child, isWanted));
}

function toMarkup(node: Node): Markup {
  return tag(node[0], attributesOf(node), children(node).map(toMarkup));
}
