import { Resvg } from "@resvg/resvg-js";
import { fontFile, hasGlyphs } from "./font.js";
import { FONT_FAMILY } from "./text.js";

/** An SVG document, set in our own font. The machine's fonts serve only for characters that it lacks. */
export function typeset(svg: string, scale = 1): Resvg {
  const fontFiles = [false, true].flatMap((bold) => [fontFile(bold, false), fontFile(bold, true)]);
  const adapted = svg
    .replaceAll(`font-family:${FONT_FAMILY}`, "font-family:Arimo")
    .replace(/image-rendering: ?pixelated/g, "image-rendering:optimizeSpeed");
  return new Resvg(adapted, {
    font: { fontFiles, defaultFontFamily: "Arimo", loadSystemFonts: !hasGlyphs(svg) },
    fitTo: { mode: "zoom", value: scale },
  });
}

export function toPng(svg: string, scale: number): Buffer {
  return typeset(svg, scale).render().asPng();
}
