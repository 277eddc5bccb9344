import type { Measure } from "./measure.js";

/** Every measure of a landscape, by name. docs/measures.md has the full definitions. */
export interface MeasureNames {
  /** Of the values of all solutions. */
  mean: Measure;
  /** Of the values of all solutions. */
  variance: Measure;
  /** Of the values of all solutions: 0 for a normal distribution. */
  skewness: Measure;
  /** The excess kurtosis of the values of all solutions: 0 for a normal distribution. */
  kurtosis: Measure;
  /** The share of the variance in the easy, first-order part. Only where the problem defines it. */
  gradientShare: Measure;
  /** ρ(1): the correlation of the values before and after one random move. Near 1 is smooth. */
  autocorrelation: Measure;
  /** −1/ln ρ(1): the steps over which a random walk forgets its value. */
  correlationLength: Measure;
  /** 1/(1 − ρ(1)): like `correlationLength`, and defined where ρ(1) ≤ 0. */
  relaxationLength: Measure;
  /** 1 − ρ(1). Near 0 is smooth. It falls as n grows, so compare at equal n. */
  ruggedness: Measure;
  /** Σ ρ(s), from 0 to the last lag. Only with more than one lag. */
  integratedLength: Measure;
  /** The variety of ups, downs and flats on a random walk, from 0 to 1. */
  informationContent: Measure;
  /** The variety of smooth stretches on a random walk, from 0 to 1. */
  densityBasinInformation: Measure;
  /** How often a random walk turns: 1 is a zigzag. */
  partialInformation: Measure;
  /** The largest step seen on the walks, in units of value. */
  informationStability: Measure;
  /** The share of neighbours that have the same value. */
  neutrality: Measure;
  /** The share of neighbours that are better. */
  evolvability: Measure;
  /** The mean unsigned difference to a neighbour, in units of value. */
  meanStep: Measure;
  /** Of value with distance to the nearest best solution. If better is nearer, it is negative for a maximum. */
  fitnessDistanceCorrelation: Measure;
  /** The fitness-distance correlation over local optima. Only with `over: "optima"`. */
  optimaFitnessDistanceCorrelation: Measure;
  /** The mean distance among the best solutions less that among all. Below 0, good solutions lie together. */
  dispersion: Measure;
  /** The number of solutions with no better neighbour. A sampled one errs low. */
  localOptima: Measure;
  /** The number of local optima that the climbs found. */
  distinctOptima: Measure;
  /** The mean value of a climb's end. */
  optimaValue: Measure;
  /** The mean distance between the ends of two climbs. */
  optimaDistance: Measure;
  /** The share of climbs as good as the reference solution, or else as the best climb. */
  successRate: Measure;
  /** The mean order of interaction, weighted by share of the variance. Higher is more rugged. */
  meanOrder: Measure;
  /** For bit strings: the share of pairs of flips in which neither changes the other's effect. */
  noEpistasis: Measure;
  /** For bit strings: the share of pairs of flips in which one changes only the size of the other's effect. */
  magnitudeEpistasis: Measure;
  /** For bit strings: the share of pairs of flips in which one turns the sign of the other's effect. */
  signEpistasis: Measure;
  /** For bit strings: the share of pairs of flips in which each turns the sign of the other's effect. */
  reciprocalSignEpistasis: Measure;
  /** The number of sinks of the local optima network: optima that no kick and climb improves. */
  funnels: Measure;
  /**
   * The best sinks' share of the edge weight into all sinks. The exact and the sampled one are different quantities,
   * so do not compare them. The exact one counts every local optimum once, with the chance of each kick from it. The
   * sampled one counts the transitions of runs, and so is about the share of runs that end in a best sink.
   */
  bestFunnelStrength: Measure;
  /** The best value. Only where it is proven. */
  optimum: Measure;
  /** The number of solutions that have the best value. Only where it is proven. */
  globalOptima: Measure;
  /** The best value found. Only where none is proven. */
  bestFound: Measure;
  /** The number of solutions whose every neighbour is worse. Only by enumeration. */
  strictLocalOptima: Measure;
  /** The number of groups of local optima joined by neutral moves. Only by enumeration. */
  plateaus: Measure;
  /** The plateaus from which a neutral move leads to a solution that can be improved. Only by enumeration. */
  openPlateaus: Measure;
  /** The share of solutions from which a climb reaches a global optimum. Only by enumeration. */
  globalBasin: Measure;
}

/** Some of the measures. */
export type Named<Name extends keyof MeasureNames> = Pick<MeasureNames, Name>;

/** Those measures, and the names that they take in their place under the option `from`: `localNeutrality`, say. */
export type GlobalOrLocal<Name extends keyof MeasureNames> = Named<Name> & {
  [Global in keyof Named<Name> as `local${Capitalize<Global>}`]: Measure;
};
