import { crc32, deflateSync } from "node:zlib";
import { dataUrl } from "../tables/html.js";
import type { Page } from "./page.js";

interface Canvas {
  width: number;
  height: number;
  pixels?: Uint8ClampedArray;
}

function png({ width, height, pixels = new Uint8ClampedArray(4 * width * height) }: Canvas): Buffer {
  const word = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer).swap32();
  const chunk = (type: string, ...parts: Uint8Array[]): Buffer => {
    const body = Buffer.concat([Buffer.from(type), ...parts]);
    return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
  };
  // Each row starts with a zero byte, for "no filter".
  const stride = 4 * width;
  const rows = Buffer.alloc((stride + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", word(width), word(height), Uint8Array.of(8, 6, 0, 0, 0)),
    chunk("IDAT", deflateSync(rows, { level: 9 })),
    chunk("IEND"),
  ]);
}

function context(canvas: Canvas): object {
  const { width, height } = canvas;
  const pixels = new Uint8ClampedArray(4 * width * height);
  canvas.pixels = pixels;
  const span = (from: number, length: number, limit: number): number[] =>
    [from, from + length].map((edge) => Math.min(limit, Math.max(0, Math.round(edge)))).sort((a, b) => a - b);
  return {
    fillStyle: "",
    fillRect(this: { fillStyle: string }, x: number, y: number, w: number, h: number) {
      const [red, green, blue, alpha = 1] = (this.fillStyle.match(/[\d.]+/g) ?? []).map(Number);
      const color = [red, green, blue, 255 * alpha];
      const [[left, right], [top, bottom]] = [span(x, w, width), span(y, h, height)];
      for (let row = top; row < bottom; row++) {
        for (let column = left; column < right; column++) pixels.set(color, 4 * (row * width + column));
      }
    },
    createImageData: () => ({ data: new Uint8ClampedArray(pixels.length) }),
    putImageData: ({ data }: { data: Uint8ClampedArray }) => pixels.set(data),
  };
}

/** As much of a 2D canvas as Plotly's heatmaps use. */
export function addCanvas(window: Page): void {
  Object.assign(window.HTMLCanvasElement.prototype, {
    getContext(this: Canvas, kind: string) {
      return kind === "2d" ? context(this) : null;
    },
    toDataURL(this: Canvas) {
      return dataUrl("image/png", png(this));
    },
  });
}
