/** Text that is safe to put in a page as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Markup, control characters, lone surrogates, and the marks that would reorder the text after them. */
const SPECIAL = /[&<>"'\p{Cs}\u202a-\u202e\u2066-\u2069]|[^\P{Cc}\t\n]/gu;

function escape(character: string): string {
  const code = character.charCodeAt(0);
  // Unicode has a picture for each ASCII control character.
  return ENTITIES[character] ?? (code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd');
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  return content === false || content === null || content === undefined
    ? ''
    : String(content).replaceAll('\r\n', '\n').replace(SPECIAL, escape);
}

/** An element's attributes. One that is `false` is left out. */
export type Attributes = Readonly<Record<string, string | number | boolean>>;

/** `tag('td.number', {}, 5)`. All content and attribute values stay text, except for `Markup`. */
export function tag(selector: string, attributes: Attributes, ...content: Content[]): Markup {
  const [name, ...classes] = selector.split('.');
  let start = classes.length > 0 ? `${name} class="${classes.join(' ')}"` : name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== false) start += value === true ? ` ${key}` : ` ${key}="${render(value)}"`;
  }
  return new Markup(`<${start}>${render(content)}</${name}>`);
}

/** A `tag` with no attributes. */
export function element(selector: string, ...content: Content[]): Markup {
  return tag(selector, {}, ...content);
}

export function section(id: string, title: string, ...content: Content[]): Markup {
  return tag('section', { id }, element('h2', title), ...content);
}

export function fold(summary: Content, content: Content, open = false): Markup {
  return tag('details', { open }, element('summary', summary), element('div', content));
}

export function table(headings: readonly string[], rows: Content): Markup {
  const head = element('tr', ...headings.map((heading) => element('th', heading)));
  return element('table', element('thead', head), element('tbody', rows));
}

export function row(cells: readonly Content[], isWrong = false): Markup {
  return element(isWrong ? 'tr.wrong' : 'tr', ...cells.map((cell) => element('td', cell)));
}

/** Says that only the first `most` of some items are on the page. */
export function rest(items: readonly unknown[], most: number): Content {
  const unlisted = items.length - most;
  return unlisted > 0 && element('p.dim', `And ${unlisted.toLocaleString('en-US')} more: see results.json.`);
}

export function nameList(names: readonly string[]): Markup {
  return element('ul.names', ...names.map((name) => element('li', name)));
}
