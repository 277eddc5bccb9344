import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import { fontFile, outsideOurFont } from "./font.js";
import { typeset } from "./typeset.js";

const require = createRequire(import.meta.url);
const POINTS_A_PIXEL = 72 / 96;

/** One page of the figure's size, in vectors. Text stays text, or becomes outlines if our font lacks a character. */
export async function toPdf(svg: string): Promise<Buffer> {
  const [PdfDocument, drawSvg] = [require("pdfkit"), require("svg-to-pdfkit")];
  const image = typeset(svg);
  const [width, height] = [image.width * POINTS_A_PIXEL, image.height * POINTS_A_PIXEL];
  // A fixed date makes the same figure give the same file.
  const info = { Creator: "smorph", CreationDate: new Date(0) };
  const pdf = new PdfDocument({ size: [width, height], margin: 0, font: fontFile(false, false), info });
  // Plotly shortens an arrow with dashes of length 0, which PDFKit refuses.
  const dash = pdf.dash.bind(pdf);
  const visible = (length: number): number => Math.max(length, 0.001);
  pdf.dash = (lengths: number[], options: object) => dash(lengths.map(visible), options);
  drawSvg(pdf, outsideOurFont(svg).length === 0 ? svg : image.toString(), 0, 0, {
    width,
    height,
    fontCallback: (_family: string, bold: boolean, italic: boolean) => fontFile(bold, italic),
  });
  pdf.end();
  return buffer(pdf);
}
