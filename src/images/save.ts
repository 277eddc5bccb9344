import { extname } from "node:path";
import { checkNumber, checkPath } from "../core/errors.js";
import { checkOptions, type Notices, notice, noticeIdle } from "../core/notices.js";
import { writeWhole } from "../platform/files.js";
import { type FigureLike, type SvgOptions, toSvg } from "./figure.js";

/** The size and resolution of a saved figure. */
export interface SaveOptions extends SvgOptions, Notices {
  /** A PNG's pixels for each of the figure's, from 0.1 to 10. Default: 2. */
  scale?: number;
}

const MOST_LISTED = 5;

async function noticeMissingGlyphs(svg: string, path: string, options: Notices): Promise<void> {
  const missing = (await import("./typeset.js")).undrawable(svg);
  if (missing.length === 0) return;
  const code = (mark: string): string => (mark.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const listed = missing.slice(0, MOST_LISTED).map((mark) => `${mark} (U+${code(mark)})`);
  const names = listed.join(", ") + (missing.length > MOST_LISTED ? ` and ${missing.length - MOST_LISTED} more` : "");
  notice(
    options,
    `no font on this machine can draw ${names}, so ${path} has boxes or gaps; install one, or save as .svg`,
  );
}

/** Writes a figure to a file: as PDF or PNG if its name ends so, and otherwise as SVG. */
export async function saveSvg(figure: FigureLike, path: string, options: SaveOptions = {}): Promise<void> {
  checkOptions("saveSvg", options, ["width", "height", "scale"]);
  checkPath("saveSvg", path);
  const scale = checkNumber("scale", options.scale ?? 2, 0.1, 10);
  const extension = extname(path).toLowerCase();
  noticeIdle(options, { scale: extension !== ".png" && "only a PNG has pixels" });
  const svg = await toSvg(figure, { width: options.width, height: options.height });
  if (extension === ".png" || extension === ".pdf") await noticeMissingGlyphs(svg, path, options);
  if (extension === ".png") return writeWhole(path, (await import("./png.js")).toPng(svg, scale));
  if (extension === ".pdf") return writeWhole(path, await (await import("./pdf.js")).toPdf(svg));
  if (extension && extension !== ".svg") notice(options, `${path} will hold SVG; saveSvg knows .svg, .pdf and .png`);
  writeWhole(path, svg);
}
