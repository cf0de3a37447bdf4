export const STYLE = `:root {
  color-scheme: light dark;
  --page: #fff; --panel: #f6f6f4; --line: #e2e2de; --ink: #1f2328; --quiet: #5f6670; --link: #1558c0;
  --green: #166f35; --yellow: #855a00; --cyan: #0a6a80; --red: #b3261e;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #16181c; --panel: #1e2127; --line: #31353d; --ink: #dfe2e7; --quiet: #9aa2ad; --link: #85b4ff;
    --green: #6fd08c; --yellow: #e6bd5c; --cyan: #67cbe0; --red: #ff9088;
  }
}

* { box-sizing: border-box; }
body {
  display: flex; flex-direction: column; min-height: 100vh; margin: 0; color: var(--ink); background: var(--page);
  font: 16px/1.6 system-ui, -apple-system, "Segoe UI", sans-serif; overflow-wrap: break-word;
}
main { flex: 1; width: 100%; min-width: 0; max-width: 54rem; padding: 1.25rem 1rem 3rem; }
main > footer { margin-top: 3rem; color: var(--quiet); font: .75rem var(--mono); }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
h1, h2, h3 { line-height: 1.25; }
h1 { margin: 0 0 .6rem; font-size: clamp(1.45rem, 4vw, 1.9rem); letter-spacing: -.015em; }
h2 { margin: 2.4rem 0 .8rem; font-size: 1.25rem; }
h3 { margin: 1.6rem 0 .6rem; font-size: 1.05rem; }
summary { cursor: pointer; }
main summary { padding: .7rem 0; color: var(--quiet); }

/* Prose */
code { padding: .1em .3em; border-radius: 4px; background: var(--panel); font: .875em var(--mono); }
pre { padding: .9rem 1rem; overflow-x: auto; border-radius: 8px; background: var(--panel); line-height: 1.45; }
pre code { padding: 0; }
blockquote { margin: 1rem 0; padding: 0 1rem; border-left: 3px solid var(--line); color: var(--quiet); }
hr { margin: 2rem 0; border: 0; border-top: 1px solid var(--line); }
table { display: block; margin: 1rem 0; overflow-x: auto; border-collapse: collapse; font-size: .92rem; }
th, td { padding: .45rem .7rem; border-bottom: 1px solid var(--line); vertical-align: top; }
th:not([align]) { text-align: left; }
article :is(ul, ol):not([class]) { padding-left: 1.4rem; }
article li + li { margin-top: .25rem; }
article li:has(> input, > p > input) { list-style: none; }
article li input { margin: 0 .2rem 0 -1.3rem; }
.away { text-decoration: underline dotted var(--quiet); }

/* Small parts */
.id { font: .875em var(--mono); white-space: nowrap; }
code .id { font-size: 1em; }
.quiet, .trail, .notes, .timeline, span.id, time { color: var(--quiet); }
.trail { margin: 0 0 .5rem; font-size: .9rem; }
.facts { display: flex; flex-wrap: wrap; gap: .4rem; align-items: center; margin: 0; }
.tag {
  display: inline-block; padding: .05rem .55rem; border-radius: 1rem; color: var(--quiet); font-size: .78rem;
  font-weight: 500; background: color-mix(in srgb, currentColor 12%, transparent);
}
.green { color: var(--green); } .yellow { color: var(--yellow); } .cyan { color: var(--cyan); } .red { color: var(--red); }
.progress { color: var(--quiet); font-size: .83rem; white-space: nowrap; }
progress {
  width: 4.5rem; height: .4rem; margin-right: .2rem; overflow: hidden; border: 0; border-radius: 1rem;
  background: var(--line); vertical-align: middle; appearance: none;
}
progress::-webkit-progress-bar { background: var(--line); }
progress::-webkit-progress-value { background: var(--green); }
progress::-moz-progress-bar { background: var(--green); }

/* Lists */
.rows, .tiles, .findings, .timeline, .branch { margin: 0; padding: 0; list-style: none; }
.rows > li {
  display: grid; grid-template-columns: auto minmax(0, 1fr); gap: .1rem .9rem; align-items: baseline; margin: 0;
  padding: .6rem 0; border-top: 1px solid var(--line); line-height: 1.4;
}
.rows > li > div { grid-area: 2 / 1 / 3 / 3; }
.rows > li > :nth-child(3) { text-align: right; }
.rows time { font: .875em var(--mono); }
.rows > li > div > a:not(.id, :hover) { color: var(--ink); }
.notes { display: flex; flex-wrap: wrap; gap: 0 .9rem; margin-top: .15rem; font-size: .83rem; overflow-wrap: anywhere; }
.findings { margin-top: 1rem; font-size: .9rem; }
.findings li { padding: .25rem 0; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr)); gap: .6rem; margin-top: 1.5rem; }
.tiles a { display: grid; padding: .7rem .9rem; border: 1px solid var(--line); border-radius: 10px; color: var(--ink); }
.tiles a:hover { border-color: var(--link); text-decoration: none; }
.tiles b { font-size: 1.6rem; line-height: 1.2; }
.tiles small { color: var(--quiet); }
.criterion { margin: .8rem 0; padding: .8rem 1rem; border: 1px solid var(--line); border-radius: 10px; scroll-margin: 1rem; }
.criterion:target { border-color: var(--link); }
.criterion header { display: flex; flex-wrap: wrap; gap: .3rem 1rem; align-items: baseline; }
.criterion h3 { flex: 1 1 16rem; min-width: 0; margin: 0; font-size: 1rem; }
.criterion > p:last-child { margin-bottom: 0; }
.timeline { margin-top: .5rem; font-size: .8rem; }
.timeline li { display: inline; }
.timeline li + li::before { content: "→ "; }

/* On a phone the menu is above the page, and the epics are below it. */
.sidebar { display: contents; font-size: .9rem; }
.sidebar nav { padding: .6rem .5rem; background: var(--panel); }
.sidebar a, .sidebar summary, .menu b { padding: .35rem .5rem; border-radius: 6px; color: var(--ink); }
.sidebar :is(a, summary):hover, .sidebar [aria-current] { background: var(--line); text-decoration: none; }
.sidebar code { padding: 0; background: none; }
.menu { display: flex; flex-wrap: wrap; }
.menu b { width: 100%; font-size: 1.05rem; }
.tree { order: 1; border-top: 1px solid var(--line); }
.tree summary, .branch a { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.branch a { display: block; margin-left: .9rem; font-size: .85rem; }
.branch span { display: inline-block; width: 1em; color: var(--quiet); }

@media (min-width: 40rem) {
  .rows > li { grid-template-columns: minmax(4.4rem, auto) minmax(0, 1fr) auto; }
  .rows > li > div { grid-area: auto; }
}
@media (min-width: 60rem) {
  body { flex-direction: row; }
  main { margin: 0 auto; padding: 2.5rem 2.5rem 5rem; }
  .sidebar {
    display: block; position: sticky; top: 0; flex: none; width: 18rem; height: 100vh; padding: 1rem .4rem;
    overflow-y: auto; border-right: 1px solid var(--line); background: var(--panel);
  }
  .menu { flex-direction: column; }
}
@media print { .sidebar { display: none; } }
`;
