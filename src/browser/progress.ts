// The script of a progress bar. The bar's own text stays true in a saved notebook, so only this gives the time left, and
// only while the kernel keeps sending news.
import { describeProgress } from "../display/durations.js";
import { type ProgressNews, SILENCE_MS } from "../display/progress-news.js";
import { defineElement } from "./element.js";

/** By the bar's id: its latest news, and when that came by the page's clock. */
const heard = new Map<string, { sent: number; at: number }>();

function timeHeard({ id, sent }: ProgressNews): number {
  const last = heard.get(id);
  if (last && sent <= last.sent) return sent === last.sent ? last.at : 0;
  // The first news may come from a file. The two clocks may differ, so after that only its arrival counts.
  const at = last || Math.abs(Date.now() - sent) < SILENCE_MS ? Date.now() : 0;
  heard.set(id, { sent, at });
  return at;
}

defineElement("smorph-progress", (holder) => {
  const news: ProgressNews = JSON.parse(holder.dataset.news as string);
  const wait = timeHeard(news) + SILENCE_MS - Date.now();
  if (wait <= 0) return undefined;
  const saved = holder.textContent;
  holder.textContent = describeProgress(news.progress);
  const expire = (): void => holder.replaceChildren(saved);
  const timer = setTimeout(expire, wait);
  return () => {
    clearTimeout(timer);
    expire();
  };
});
