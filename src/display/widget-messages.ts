// What a widget's page and its kernel tell each other.

export type ToKernel = { type: "hello" } | { type: "state"; state: unknown };

/** "sync" answers "hello". "closed" comes from the page's own end of the channel. */
export type ToPage =
  { type: "sync"; state: unknown; reply: unknown } | { type: "reply"; reply: unknown } | { type: "closed" };

/** The page's events that carry them. An output and its anywidget model share nothing else, and either may come first. */
export const eventNames = (id: string): { toKernel: string; toPage: string } => ({
  toKernel: `smorph-to-kernel:${id}`,
  toPage: `smorph-to-page:${id}`,
});
