import { createRequire } from "node:module";
import { dependencyPath } from "../platform/assets.js";

const require = createRequire(import.meta.url);

/** The file of our font, Arimo, which has Helvetica's widths. We ship it since a cluster's nodes often have no font. */
export function fontFile(bold: boolean, italic: boolean): string {
  const face = (bold ? "700Bold" : "400Regular") + (italic ? "_Italic" : "");
  return dependencyPath(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`);
}

let font: { hasGlyphForCodePoint(point?: number): boolean } | undefined;

/** The characters of a text that our font lacks, each once. All four faces have the same ones. */
export function outsideOurFont(text: string): string[] {
  font ??= require("fontkit").openSync(fontFile(false, false));
  return [...new Set(text)].filter((mark) => mark >= " " && !font?.hasGlyphForCodePoint(mark.codePointAt(0)));
}
