/** Helvetica's advance widths, in thousandths of the font size. */
const CHARACTERS_BY_WIDTH = {
  191: "'",
  222: "ijl‘’",
  260: "|",
  278: " \u00a0!,./:;I[\\]ft·",
  333: "()-`r{}“”²³¹",
  355: '"',
  389: "*",
  469: "^",
  500: "Jcksvxyz",
  584: "+<=>~−×±≤≥≈",
  611: "FTZ",
  667: "&ABEKPSVXY",
  722: "CDHNRUw",
  778: "GOQ",
  833: "Mm",
  889: "%",
  944: "W",
  1000: "@—…→←",
  0: "\u200b",
};
const USUAL_WIDTH = 556;
const WIDTHS = new Map(
  Object.entries(CHARACTERS_BY_WIDTH).flatMap(([width, characters]) => [...characters].map((c) => [c, Number(width)])),
);

/** The width of a line of text in ems. Accents take no room, and East Asian characters and emoji take a whole em. */
export function textWidth(text: string, bold: boolean): number {
  let width = 0;
  for (const character of text.normalize("NFD").replace(/\p{M}/gu, "")) {
    width += WIDTHS.get(character) ?? (character >= "\u2e80" ? 1000 : USUAL_WIDTH);
  }
  return (width / 1000) * (bold ? 1.07 : 1);
}
