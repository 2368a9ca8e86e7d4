// Colours that stay apart for colour-blind readers (Okabe and Ito). Each also has a dash pattern of its own.
const SERIES = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#8c7ae6', '#999933'];
// Only the first is unbroken: a later one would hide the limits that are equal to it.
const DASHES = ['none', '9 4', '2 4', '12 4 1 4', '16 9', '6 6', '2 7', '8 4 1 4 1 4'];

export const SERIES_COUNT = SERIES.length;

/** A page can set these variables to theme a plot. A plot on its own is dark on white. */
export const PLOT_STYLE = `
.imt-plot{font:12px system-ui,sans-serif;fill:var(--ink,#1b2430)}
.imt-plot .paper{fill:var(--paper,#fff)}
.imt-plot .grid{stroke:var(--grid,#e3e7ec);fill:none}
.imt-plot .frame{stroke:var(--muted,#5b6675);fill:none}
.imt-plot .quiet{fill:var(--muted,#5b6675)}
.imt-plot .line{fill:none;stroke-width:1.8;stroke-linejoin:round;stroke-linecap:round}
.imt-plot .input{stroke:var(--faint,#b4bcc7);stroke-width:1}
.imt-plot .level{stroke:var(--level,#0b62c4)}
.imt-plot .limit{stroke:var(--limit,#b45309);stroke-width:2.2}
.imt-plot .channel{stroke:var(--limit,#b45309);stroke-dasharray:5 4}
.imt-plot .strictest{stroke:var(--muted,#5b6675);stroke-width:8;stroke-linecap:butt;opacity:.4}
.imt-plot .loosest{stroke:#e6b800;stroke-width:8;opacity:.5}
.imt-plot .dots{stroke-width:6}
.imt-plot .guide{stroke:var(--muted,#5b6675);stroke-dasharray:3 4}
.imt-plot .hatch{stroke:var(--faint,#b4bcc7)}
.imt-plot .fail{fill:var(--fail,#c81e1e)}
.imt-plot .pass{fill:var(--pass,#137333)}
.imt-plot .inconclusive{fill:var(--open,#8a6100)}
.imt-plot .bar{opacity:.55}
.imt-plot .figure{font-weight:600}
.imt-plot .ring{fill-opacity:0;stroke:var(--ink,#1b2430);stroke-width:1.2}
.imt-plot .tint.carrier{fill:var(--level,#0b62c4);opacity:.13}
.imt-plot .tint.adjacent{fill:var(--limit,#b45309);opacity:.11}
.imt-plot .tint.worst{fill:var(--fail,#c81e1e);fill-opacity:.25;stroke:var(--fail,#c81e1e)}
${SERIES.map((colour, i) => `.imt-plot .s${i}{stroke:${colour};stroke-dasharray:${DASHES[i]}}`).join('\n')}
.imt-plot .thin{stroke-width:1.2;stroke-dasharray:none}`;
