import { createRequire } from "node:module";
import { dependencyPath } from "../platform/assets.js";

/** Arimo has Helvetica's widths, and may be embedded. A cluster's nodes often have no font at all. */
export function fontFile(bold: boolean, italic: boolean): string {
  const face = (bold ? "700Bold" : "400Regular") + (italic ? "_Italic" : "");
  return dependencyPath(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`);
}

/** Whether the font has every character of a text. */
export function hasGlyphs(text: string): boolean {
  const font = createRequire(dependencyPath("pdfkit"))("fontkit").openSync(fontFile(false, false));
  return [...new Set(text)].every((mark) => mark < " " || font.hasGlyphForCodePoint(mark.codePointAt(0)));
}
