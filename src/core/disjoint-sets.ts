/** Groups of the numbers below a bound, which can only merge. Each is named by its least member. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(bound: number) {
    this.parents = new Int32Array(bound).map((_, member) => member);
  }

  find(member: number): number {
    const { parents } = this;
    let at = member;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  }

  /** Merges two members' groups. Returns the name that this ends, or −1 if they were one group already. */
  join(a: number, b: number): number {
    const [p, q] = [this.find(a), this.find(b)];
    if (p === q) return -1;
    this.parents[Math.max(p, q)] = Math.min(p, q);
    return Math.max(p, q);
  }
}
