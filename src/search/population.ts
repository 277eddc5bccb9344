import type { Solution, Space } from "../core/landscape.js";
import type { Random } from "../core/random.js";

/** A solution of a population. Its fitness is its value, signed so that more is better. */
export interface Member {
  solution: Int32Array;
  fitness: number;
}

/** At first, survivors must lie this share of the initial members' mean distance apart. */
const SPACING = 0.35;

/**
 * A population that keeps its members apart, less and less as the budget runs out. The idea is that of Lugo, Segura
 * and Miranda's MA-EDM (2022).
 */
export class Population {
  private children: Member[] = [];
  private readonly spread: number;
  private readonly distance: (a: Solution, b: Solution) => number;

  constructor(
    public members: Member[],
    private readonly space: Space,
  ) {
    this.distance = (a, b) => space.quickDistance?.(a, b) ?? space.distance(a, b);
    const gaps = members.slice(1).map(({ solution }, k) => this.distance(solution, members[k].solution));
    this.spread = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
  }

  /** A child of two different members. */
  breed(random: Random): Int32Array {
    const { members, space } = this;
    const first = random.int(members.length);
    const second = (first + 1 + random.int(members.length - 1)) % members.length;
    if (space.crossover) return space.crossover(members[first].solution, members[second].solution, random);
    const child = members[first].solution.slice();
    space.perturb(child, random);
    return child;
  }

  /** Once the children are as many as the members, the fittest of both that are far enough apart survive. */
  add(child: Member, spent: number): void {
    this.children.push(child);
    if (this.children.length < this.members.length) return;
    const spacing = SPACING * this.spread * (1 - spent);
    const size = this.members.length;
    const survivors: Member[] = [];
    const crowded: { member: Member; room: number }[] = [];
    for (const member of [...this.members, ...this.children].sort((a, b) => b.fitness - a.fitness)) {
      if (survivors.length === size) break;
      const room = Math.min(...survivors.map(({ solution }) => this.distance(solution, member.solution)));
      if (room > spacing) survivors.push(member);
      else crowded.push({ member, room });
    }
    crowded.sort((a, b) => b.room - a.room);
    this.members = [...survivors, ...crowded.map(({ member }) => member)].slice(0, size);
    this.children = [];
  }

  /** Replaces everyone, as when the landscape has changed under them. */
  update(renew: (member: Member) => Member): void {
    this.members = this.members.map(renew);
    this.children = this.children.map(renew);
  }
}
