import { quote, SmorphError } from "../core/errors.js";
import { deriveSeed } from "../core/random.js";
import { byName, type Plan, type PlannedAlgorithm } from "./plan.js";
import type { RunKey } from "./rows.js";

/** A run that is planned. */
export interface Job extends RunKey {
  /** A guess at its share of the time, for balancing shards and estimating the time left. */
  cost: number;
}

/**
 * Runs on one instance that must share a shard. The leaders run first; their mean evaluations are the followers'
 * budget.
 */
export interface Batch {
  leaders: Job[];
  followers: Job[];
}

export function jobsOf({ leaders, followers }: Batch): Job[] {
  return [...leaders, ...followers];
}

/** A shard's batches, with large and small instances mixed so that the time taken so far predicts the time left. */
export function schedule(plan: Plan, shard = "1/1"): Batch[] {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(shard) ?? []).map(Number);
  if (!(index >= 1 && index <= count)) {
    throw new SmorphError(`shard must be I/N with I from 1 to N, such as 2/8, not ${quote(shard)}`);
  }
  const places = new Map(plan.instances.map(({ name }) => [name, deriveSeed(0, name)]));
  const placeOf = ({ leaders }: Batch): number => places.get(leaders[0].instance) ?? 0;
  return (balance(batchesOf(plan), count)[index - 1] ?? []).sort((a, b) => placeOf(a) - placeOf(b));
}

export function batchesOf({ instances, algorithms, runs }: Plan): Batch[] {
  const timed = algorithms.every(({ options, match }) => match !== undefined || options.seconds !== undefined);
  // Shards must agree even if they list the algorithms in different orders.
  const sorted = [...algorithms].sort(byName);
  return instances.flatMap(({ name: instance, n }, at) => {
    const jobs = ({ name: algorithm, limits }: PlannedAlgorithm): Job[] => {
      const cost = timed ? (limits?.[at].seconds ?? 1) : n ** 3;
      return Array.from({ length: runs }, (_, index) => ({ instance, algorithm, run: index + 1, cost }));
    };
    return sorted
      .filter(({ match }) => match === undefined)
      .flatMap((leader) => {
        const followers = algorithms.filter(({ match }) => match === leader.name).flatMap(jobs);
        if (followers.length > 0) return [{ leaders: jobs(leader), followers }];
        return jobs(leader).map((job) => ({ leaders: [job], followers }));
      });
  });
}

/**
 * Gives each batch, costliest first, to the shard with the least work. A batch is never split, so no shard waits for
 * another.
 */
function balance(all: Batch[], count: number): Batch[][] {
  const costOf = ({ leaders, followers }: Batch): number => leaders[0].cost * (leaders.length + followers.length);
  const shards = Array.from({ length: Math.min(count, all.length) }, () => ({ cost: 0, batches: [] as Batch[] }));
  for (const batch of all.sort((a, b) => costOf(b) - costOf(a))) {
    const lightest = shards.reduce((best, shard) => (shard.cost < best.cost ? shard : best));
    lightest.cost += costOf(batch);
    lightest.batches.push(batch);
  }
  return shards.map((shard) => shard.batches);
}

/** Hands out jobs, each follower only after the last of its leaders has ended. */
export class JobQueue {
  private readonly released: Job[] = [];
  private readonly leaders: Iterator<Job, undefined>;
  private readonly waiting = new Map<Job, { left: number; followers: Job[] }>();

  constructor(batches: Batch[]) {
    this.leaders = batches.flatMap(({ leaders, followers }) => (leaders.length > 0 ? leaders : followers)).values();
    for (const { leaders, followers } of batches) {
      const gate = { left: leaders.length, followers };
      for (const job of leaders) this.waiting.set(job, gate);
    }
  }

  next(): Job | undefined {
    return this.released.shift() ?? this.leaders.next().value;
  }

  end(job: Job): void {
    const gate = this.waiting.get(job);
    if (gate && --gate.left === 0) for (const follower of gate.followers) this.released.push(follower);
  }
}
