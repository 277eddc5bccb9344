/** Text as one word of a command, which no shell expands. Double quotes are preferred, since Windows knows no others. */
export function shellWord(text: string): string {
  if (/^([\p{L}\p{N}_.,:/=+-]|!=)+$/u.test(text)) return text;
  if (/^([\p{L}\p{N}_.,:/=+ ()&*?[\]-]|!=)+$/u.test(text)) return `"${text}"`;
  return `'${text.replaceAll("'", "'\\''")}'`;
}
