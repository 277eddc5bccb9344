import type { Progress } from "../core/task.js";

/** A duration for people: "0.42 s", "12 s", "3 min 20 s", "1 h 5 min". */
export function formatDuration(seconds: number): string {
  if (seconds < 9.5) return `${Number(seconds.toPrecision(2))} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** "smorph-h: 40%, 12 s left". */
export function describeProgress({ label, share, seconds }: Progress): string {
  if (share >= 1) return `${label}: done in ${formatDuration(seconds)}`;
  const left = share > 0 ? `, ${formatDuration(Math.ceil((seconds * (1 - share)) / share))} left` : "";
  return `${label}: ${Math.floor(100 * share)}%${left}`;
}
