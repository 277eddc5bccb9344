/**
 * JSON that Jupyter can read and write again. Half an emoji (a lone surrogate) becomes U+FFFD, since Python cannot
 * encode one as UTF-8.
 */
export function jupyterJson(value: unknown, indent?: number): string {
  // JSON.stringify escapes a surrogate only if it is alone. Escaped backslashes are matched too, to step over them.
  return JSON.stringify(value, null, indent).replace(/\\\\|\\ud[89a-f]../g, (found) =>
    found === "\\\\" ? found : "\ufffd",
  );
}
