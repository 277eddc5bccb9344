import { Resvg } from "@resvg/resvg-js";
import { fontFile, outsideOurFont } from "./font.js";
import { FONT_FAMILY } from "./text.js";

/** An SVG document, set in our font. The machine's fonts are used only for characters that ours lacks. */
export function typeset(svg: string, scale = 1): Resvg {
  const fontFiles = [false, true].flatMap((bold) => [fontFile(bold, false), fontFile(bold, true)]);
  const adapted = svg
    .replaceAll(`font-family:${FONT_FAMILY}`, "font-family:Arimo")
    .replace(/image-rendering: ?pixelated/g, "image-rendering:optimizeSpeed");
  return new Resvg(adapted, {
    font: { fontFiles, defaultFontFamily: "Arimo", loadSystemFonts: outsideOurFont(svg).length > 0 },
    fitTo: { mode: "zoom", value: scale },
  });
}

/** Unicode will never assign this code point, so it is always drawn as the box for a missing glyph. */
const NONCHARACTER = "\ufdd0";

/** The characters of a text that no font on this machine can draw. */
export function undrawable(text: string): string[] {
  const visible = outsideOurFont(text).filter((mark) => !/[\s\p{Default_Ignorable_Code_Point}]/u.test(mark));
  if (visible.length === 0) return [];
  // resvg does not report a missing glyph, so each character's outline is compared with the box's.
  const texts = [NONCHARACTER, ...visible].map((mark, k) => `<text id="c${k}">${mark}</text>`);
  const drawn = typeset(`<svg xmlns="http://www.w3.org/2000/svg">${texts.join("")}</svg>`).toString();
  const outline = (k: number): string | undefined => new RegExp(` id="c${k}".*? d="([^"]*)"`, "s").exec(drawn)?.[1];
  // A colour emoji has no outline, and is left blank.
  return visible.filter((_, k) => [undefined, outline(0)].includes(outline(k + 1)));
}
