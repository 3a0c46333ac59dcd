/** The classes s1 to s14 are those of WaveDrom's shapes. */
export const STYLE = `
:root { color-scheme: light dark; --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'Liberation Mono', monospace;
  --page: #fff; --panel: #f5f7f9; --line: #d5dbe1; --ink: #1c2128; --dim: #59636e; --good: #17752f; --warn: #8a5a00;
  --bad: #c81e2b; --wrong: #ffdcda; --value: #edf1f5; --access: #d9eaff }
@media (prefers-color-scheme: dark) { :root {
  --page: #0f1319; --panel: #181e26; --line: #333c47; --ink: #e3e9ef; --dim: #98a2ae; --good: #52c46a; --warn: #dca93a;
  --bad: #ff7f78; --wrong: #5c2125; --value: #202832; --access: #1a3557 } }
* { box-sizing: border-box }
body { max-width: 1280px; margin: auto; padding: 24px; background: var(--page); color: var(--ink);
  font: 14px/1.45 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { display: flex; gap: 14px; align-items: center; margin: 0 0 16px; font-size: 20px; font-weight: 500 }
h2 { margin: 28px 0 8px; font-size: 18px }
h3 { margin: 10px 0 8px; font-size: 15px }
h4 { margin: 10px 0 4px; font-size: 13px }
p { margin: 6px 0 }
footer { margin-top: 32px; font-size: 12px }
code, pre, .data td, .names { font: 12px/1.5 var(--mono) }
pre { margin: 8px 0; padding: 10px; border-radius: 6px; background: var(--panel); white-space: pre-wrap }
.good { color: var(--good) } .warn { color: var(--warn) } .bad { color: var(--bad) } .dim { color: var(--dim) }
.verdict { flex: none; padding: 2px 14px; border-radius: 6px; color: var(--page); font-weight: 700 }
.verdict.good { background: var(--good) } .verdict.bad { background: var(--bad) }
.problem { margin-bottom: 16px; padding: 10px 14px; border-radius: 6px; background: var(--wrong) }
nav { display: flex; flex-wrap: wrap; gap: 10px }
nav a { min-width: 110px; padding: 8px 14px; border-radius: 6px; background: var(--panel); color: inherit; text-decoration: none }
nav b { display: block; font-size: 20px }
details { border-top: 1px solid var(--line) }
details > div { padding: 0 0 10px 20px }
summary { display: flex; gap: 10px; align-items: baseline; padding: 6px 4px; cursor: pointer }
summary:hover { background: var(--panel) }
summary::before { content: '▸'; flex: none; width: 8px; color: var(--dim) }
[open] > summary::before { content: '▾' }
summary > :nth-last-child(1 of :not(.badge, progress, .percent)) { flex: 1 }
.badge { flex: none; padding: 0 8px; border-radius: 9px; background: var(--panel); font-size: 12px; white-space: nowrap }
.percent { flex: none; width: 52px; text-align: right }
progress { flex: none; align-self: center; width: 120px; accent-color: currentColor }
table { border-collapse: collapse }
th { color: var(--dim); font-size: 12px; font-weight: 400; text-align: left; white-space: nowrap }
th, td { padding: 1px 16px 1px 6px; vertical-align: top }
tbody tr { border-top: 1px solid var(--line) }
tr.wrong { background: var(--wrong) } tr.now { background: var(--access) }
tr.wrong td, tr.now td { font-weight: 700 }
.cycles { white-space: nowrap }
.tests table { width: 100% }
.tests :is(td, th) + * { width: 1%; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
.names { display: flex; flex-wrap: wrap; gap: 4px; margin: 4px 0; padding: 0; list-style: none }
.names li { padding: 0 6px; border-radius: 4px; background: var(--panel) }
.panels { display: flex; flex-wrap: wrap; gap: 0 28px }
.panels > * { flex: 1 1 250px; max-width: 520px } .panels > .activity { flex: 0 1 auto; max-width: 100% }
.panels table { width: 100% } .panels p { font-size: 12px }
dl { display: grid; grid-template-columns: auto 1fr; gap: 4px 14px; align-items: baseline; margin: 12px 0 8px }
dt { color: var(--dim); white-space: nowrap } dd { margin: 0 }
dd code { padding: 2px 6px; border-radius: 4px; background: var(--panel); white-space: pre-wrap; user-select: all }
figure { margin: 0; overflow-x: auto }
figcaption { color: var(--dim); font-size: 12px }
.shapes { position: absolute; width: 0; height: 0 }
.waveform { display: block; max-width: max(100%, 860px) }
text { fill: var(--ink); font: 10px var(--mono); text-anchor: middle }
.name { font-size: 12px; text-anchor: end } .compared { font-weight: 700 }
.side, .tick { fill: var(--dim); font-weight: 400 } .tick.bad { fill: var(--bad); font-weight: 700 }
.grid { stroke: var(--line); stroke-dasharray: 1 3 }
.cursor { fill: var(--bad); opacity: 0.08 } .differs { fill: var(--bad); opacity: 0.3 }
.s1, .s2 { fill: none; stroke: var(--ink) } .s2 { stroke-width: 0.4 }
.s7 { fill: var(--value) } .s8 { fill: var(--access) } .s14 { fill: var(--wrong) }
`;
