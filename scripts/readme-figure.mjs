// Draws docs/images/landscape.svg, the README's figure: the frames of landscapeFigure, as an SVG that moves by itself.

import { landscapeFigure } from "../dist/api/plots.js";
import { landscapeAlong, readInstance, trace } from "../dist/index.js";
import { packagePath, writeWhole } from "../dist/platform/files.js";

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [720, 300, 56, 44, 22];
const [SECONDS, SAMPLES] = [16, 220];

const run = await trace(readInstance("economy-150"), { algorithm: "smorph-r", seed: 1 });
const moments = run.snapshots.slice(8).map(({ iteration }) => iteration);
const { frames, layout } = landscapeFigure(await landscapeAlong(run, { moments, samples: 20, effort: 1.5 }), {
  frames: true,
});
const floor = layout.yaxis.autorangeoptions.maxallowed;
const across = (x) => (LEFT + x * (WIDTH - LEFT - 8)).toFixed(1);
const down = (gap) => (TOP + (gap / floor) * (HEIGHT - TOP - BOTTOM)).toFixed(1);

/** The ridge at evenly spaced places, so that one frame's points can glide to the next's. */
function ridgeOf({ data: [{ x, y }] }) {
  return Array.from({ length: SAMPLES + 1 }, (_, k) => {
    const next = Math.max(
      1,
      x.findIndex((each) => each >= k / SAMPLES),
    );
    const share = (k / SAMPLES - x[next - 1]) / (x[next] - x[next - 1] || 1);
    return [k / SAMPLES, y[next - 1] + share * (y[next] - y[next - 1])];
  });
}

/** Along the ridge, and back over the brims of the unfinished valleys. */
function unfinishedOf(frame) {
  const { x, y } = frame.data.find(({ fillcolor }) => fillcolor);
  const ends = [...x.keys()].filter((k) => x[k] === null);
  const brims = ends.map((end, k) => ({ left: x[(ends[k - 1] ?? -1) + 1], right: x[end - 1], gap: y[end - 1] }));
  const lifted = ([at, gap]) => [
    at,
    Math.min(gap, brims.find(({ left, right }) => at > left && at < right)?.gap ?? gap),
  ];
  return [...ridgeOf(frame), ...ridgeOf(frame).map(lifted).reverse()];
}

const pointsOf = (shape) => shape.map(([x, gap]) => `${across(x)},${down(gap)}`).join(" ");

// Each frame is held for a while, and the last for longer. A viewer that cannot animate shows the last.
const times = frames.flatMap((_, k) => [k, k + 0.45].map((time) => (time / (frames.length + 2)).toFixed(3)));
function animation(tag, attributes, values) {
  const held = [...values.flatMap((value) => [value, value]), values.at(-1)].join(";");
  return `<${tag} ${attributes} dur="${SECONDS}s" repeatCount="indefinite" keyTimes="${times.join(";")};1" values="${held}"/>`;
}

function moving(name, shape) {
  const places = frames
    .map(({ data }) => data.find((series) => series.name === name))
    .map(({ x, y }) => `${across(x[0])} ${down(y[0])}`);
  return `<g transform="translate(${places.at(-1)})">${shape}${animation("animateTransform", 'attributeName="transform" type="translate"', places)}</g>`;
}

const STAR =
  '<path d="M0-11 2.6-3.6 10.5-3.4 4.2 1.4 6.5 8.9 0 4.4-6.5 8.9-4.2 1.4-10.5-3.4-2.6-3.6z" fill="#d55e00" stroke="#fff"/>';
const DOT = '<circle r="5" fill="#24292f" stroke="#fff"/>';
const [ridges, unfinished] = [ridgeOf, unfinishedOf].map((shapeOf) => frames.map(shapeOf).map(pointsOf));
const step = [0.02, 0.05, 0.1, 0.2, 0.5, 1].find((each) => floor / each <= 6);
const ticks = Array.from({ length: Math.floor(floor / step) + 1 }, (_, k) => Number((k * step).toFixed(2)));
const bar = moments.map((iteration) => ((140 * iteration) / run.iterations).toFixed(1));

writeWhole(
  packagePath("docs", "images", "landscape.svg"),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#24292f">
<linearGradient id="slope" x2="0" y2="1"><stop stop-color="#4a90c4"/><stop offset=".55" stop-color="#a9cfe8"/><stop offset="1" stop-color="#f3f8fc"/></linearGradient>
<pattern id="hatch" width="8" height="4" patternUnits="userSpaceOnUse"><path d="M0 0h8v4h-8z" fill="#fcf5e5"/><path d="M0 1h8" stroke="#f1ca73"/></pattern>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>
${ticks.map((tick) => `<path d="M${LEFT} ${down(tick)}H${WIDTH - 8}" stroke="#eceff2"/><text x="${LEFT - 6}" y="${down(tick)}" dy="4" text-anchor="end">${tick}</text>`).join("\n")}
<text transform="translate(14 ${(HEIGHT + TOP - BOTTOM) / 2}) rotate(-90)" text-anchor="middle">Gap to the best found (%)</text>
<polygon points="${unfinished.at(-1)}" fill="url(#hatch)">${animation("animate", 'attributeName="points"', unfinished)}</polygon>
<polyline points="${ridges.at(-1)}" fill="url(#slope)" stroke="#1b4965" stroke-width="1.4" stroke-linejoin="round">${animation("animate", 'attributeName="points"', ridges)}</polyline>
${moving("best found", STAR)}
${moving("SMorph", DOT)}
<g transform="translate(${LEFT + 10} 16)">${STAR}<text x="16" y="4">best found</text><g transform="translate(104)">${DOT}<text x="12" y="4">SMorph</text></g></g>
<g transform="translate(${WIDTH - 186} 13)"><text x="-8" y="7" text-anchor="end">easy</text><rect width="140" height="6" rx="3" fill="#eceff2"/>
<rect width="140" height="6" rx="3" fill="#0072b2">${animation("animate", 'attributeName="width"', bar)}</rect><text x="148" y="7">real</text></g>
</svg>
`,
);
