// The library's reference and its API report, both read from the bundled declarations.
import { parseAst } from 'rolldown/parseAst';

interface Declaration {
  readonly name: string;
  /** Without comments. */
  readonly code: string;
  /** With the comments on its members. */
  readonly text: string;
  readonly comment: string;
}

interface Module {
  readonly declarations: Map<string, Declaration>;
  /** Each local name's file, and its name there. */
  readonly imports: Map<string, readonly [file: string, name: string]>;
  /** Each exported name's local one. */
  readonly exports: Map<string, string>;
}

/** The few keys of the syntax tree that are used. */
interface Node {
  type: string;
  start: number;
  end: number;
  name: string;
  value: string;
  id?: Node;
  source?: Node;
  declaration?: Node;
  declarations?: Node[];
  specifiers?: { local: Node; imported?: Node; exported?: Node }[];
}

const PACKAGE = 's1r72v05-cosim';

function readModule(source: string): Module {
  const module: Module = { declarations: new Map(), imports: new Map(), exports: new Map() };
  let before = 0;
  for (const statement of parseAst(source, { lang: 'dts' }).body as unknown as Node[]) {
    for (const { local, imported, exported } of statement.specifiers ?? []) {
      if (exported) module.exports.set(exported.name, local.name);
      else if (statement.source!.value.startsWith('.'))
        module.imports.set(local.name, [
          statement.source!.value.slice(2).replace(/js$/, 'd.ts'),
          imported!.name,
        ]);
    }
    const name = (statement.id ?? statement.declarations?.[0].id)?.name;
    if (name) {
      const text = source
        .slice(statement.start, statement.end)
        .replace(/^declare /, '')
        .replace(/^ *private (?!constructor).*\n/gm, '');
      const code = text.replace(/ *\/\*\*[^]*?\*\/\n?/g, '');
      const comment =
        /\/\*\*((?:(?!\*\/)[^])*)\*\/\s*$/.exec(source.slice(before, statement.start))?.[1] ?? '';
      // Overloads, and a type with a value of its name, are one entry.
      const earlier = module.declarations.get(name);
      module.declarations.set(name, {
        name,
        code: earlier ? `${earlier.code}\n${code}` : code,
        text: earlier ? `${earlier.text}\n${text}` : text,
        comment: earlier?.comment || comment.replace(/^ *\* ?/gm, '').trim(),
      });
    }
    before = statement.end;
  }
  return module;
}

/** Each file's text by its path. `files` are the declarations, and `entries` the names of the public ones. */
export function apiFiles(
  files: Record<string, string>,
  entries: readonly string[],
  notice: string,
): { texts: Record<string, string>; undocumented: string[] } {
  const modules = new Map(Object.entries(files).map(([name, text]) => [name, readModule(text)]));
  const find = (file: string, exported: string): Declaration => {
    const { declarations, imports, exports } = modules.get(file)!;
    const local = exports.get(exported)!;
    return declarations.get(local) ?? find(...imports.get(local)!);
  };
  const specifier = (entry: string): string => (entry === 'index' ? PACKAGE : `${PACKAGE}/${entry}`);
  const exportsOf = (entry: string): string[] => [...modules.get(`${entry}.d.ts`)!.exports.keys()].sort();

  const all = [...modules.values()].flatMap(({ declarations }) => [...declarations.values()]);
  const report = [
    `// ${notice}\n// A change here is a change to what users' programs may rely on.`,
    ...entries.map((entry) =>
      [`// ${specifier(entry)} exports:`, ...exportsOf(entry).map((name) => `//   ${name}`)].join('\n'),
    ),
    ...all.map(({ code }) => code).sort(),
  ];
  const undocumented: string[] = [];
  const page = (entry: string): string => {
    const sections = exportsOf(entry).map((name) => {
      const { comment, text } = find(`${entry}.d.ts`, name);
      if (!comment) undocumented.push(`${specifier(entry)} exports ${name} with no doc comment.`);
      const [prose, ...examples] = comment.split(/\s*@example\s*/);
      const block = (code: string): string => `\`\`\`typescript\n${code}\n\`\`\``;
      return [
        `## ${name}`,
        prose,
        block(text),
        ...examples.flatMap((example) => ['Example:', block(example)]),
      ];
    });
    return `${[`<!-- ${notice} -->`, `# \`${specifier(entry)}\``, ...sections.flat().filter(Boolean)].join('\n\n')}\n`;
  };
  const texts = {
    ...Object.fromEntries(entries.map((entry) => [`docs/reference/${entry}.md`, page(entry)])),
    'docs/reference/api-report.txt': `${report.join('\n\n')}\n`,
  };
  return { texts, undocumented };
}
