import { typeset } from "./typeset.js";

export function toPng(svg: string, scale: number): Buffer {
  return typeset(svg, scale).render().asPng();
}
