// Union–find, for sorting things that touch into groups.

/** Sets of the numbers below `count`. At first each is a set of its own. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count);
    for (let item = 0; item < count; item++) this.parents[item] = item;
  }

  /** The member that stands for the item's whole set. */
  rootOf(item: number): number {
    const { parents } = this;
    while (parents[item] !== item) {
      parents[item] = parents[parents[item]];
      item = parents[item];
    }
    return item;
  }

  join(a: number, b: number): void {
    this.parents[this.rootOf(a)] = this.rootOf(b);
  }
}
