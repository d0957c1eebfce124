export const STYLE = `
body { max-width: 62rem; margin: 2rem auto; padding: 0 1.5rem; color: #1f2328; background: #fff;
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin-bottom: 0.25rem; }
h2 { margin-top: 2.25rem; padding-bottom: 0.2rem; border-bottom: 1px solid #d0d7de; }
h3 { margin: 1.75rem 0 0.4rem; }
h2, h3 { break-after: avoid; }
p { margin: 0.4rem 0; }
code, pre { font: 0.9em/1.45 ui-monospace, monospace; }
pre { margin: 0.4rem 0; padding: 0.5rem 0.7rem; border-radius: 4px; background: #f3f5f7; white-space: pre-wrap; }
table { width: 100%; margin: 0.6rem 0; border-collapse: collapse; }
th, td { padding: 0.35rem 1rem 0.35rem 0; border-bottom: 1px solid #e4e8ec; text-align: left; vertical-align: top; }
th { color: #59636e; font-size: 0.85em; }
td:first-child { width: 26%; }
td > p:first-child { margin-top: 0; }
tr { break-inside: avoid; }
a { color: #0b5cad; }
.aside { color: #59636e; font-size: 0.9em; }
.verdict { margin: 0.8rem 0; padding: 0.6rem 0.9rem; border-left: 4px solid; font-weight: 600; }
.state { margin-left: 0.6rem; padding: 0.1rem 0.5rem; border-radius: 1rem; font-size: 0.75em; font-weight: 500; }
.good { color: #116329; background: #e4f7e9; }
.open { color: #7a4b00; background: #fff4d6; }
.bad { color: #a40e26; background: #ffebe9; }
figure { margin: 1rem 0; overflow-x: auto; }
figure svg { display: block; max-width: 100%; height: auto; margin: auto; }
`;
