package org.dispatchlab.search.internal.kinks;

import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dispatchlab.search.Search;
import org.dispatchlab.search.internal.SharedTotal;

/**
 * Parallel tempering: a few chains, from cold to hot, make {@link Moves} and trade places. Moves
 * that {@link Experience} expects to be rejected are mostly not paid for.
 */
final class Tempering {
  private static final int CHAINS = 5;

  /** The coldest chain's temperature, as a share of what a typical move changes. */
  private static final double COLDEST = 0.01;

  private static final double WARMER = 2.3;
  private static final double TRANSFERS = 0.1;
  private static final double CROSSINGS = 0.1;

  /** Moves made without asking experience; they also measure the typical change. */
  private static final double BLIND_MOVES = 0.03;

  /** After this many moves that experience turned down, the next is paid for anyway. */
  private static final int PATIENCE = 22;

  /** The chains start afresh after this many evaluations, per pair of shares, with no gain. */
  private static final int STALL = 10;

  private static final int MOST_IDLE_STEPS = 100;

  private final Search search;
  private final RandomGenerator random;
  private final Appraiser appraiser;
  private final Experience experience;
  private final Moves moves;
  private final Shares[] chains;
  private final Shares best;
  private final RunningMedian typicalChange = new RunningMedian();

  private boolean stalled = true;
  private boolean fromBest;
  private double record;
  private int lastGain;

  /** The evaluations that the chains have paid for. */
  private int spent;

  private int restarts;

  Tempering(
      Search search,
      Appraiser appraiser,
      SharedTotal structure,
      Kinks kinks,
      RandomGenerator random) {
    this.search = search;
    this.random = random;
    this.appraiser = appraiser;
    experience = new Experience(kinks.at, kinks.at.length);
    moves = new Moves(structure, appraiser, random);
    chains = Stream.generate(kinks::candidate).limit(CHAINS).toArray(Shares[]::new);
    best = kinks.candidate();
  }

  Shares coldest() {
    return chains[0];
  }

  boolean stalled() {
    return stalled;
  }

  Shares best() {
    return best;
  }

  /** Whether it keeps meeting only candidates that it knows. */
  boolean exhausted() {
    return restarts >= 1_000;
  }

  /** From now on the chains start at the best candidate, and no longer at random. */
  void stayNearBest() {
    fromBest = Double.isFinite(best.cost);
  }

  /**
   * Goes on to a share of the budget, or until the chains stall. After that they start afresh, with
   * the best settings so far.
   */
  void explore(double until) {
    if (stalled) {
      for (Shares chain : chains) {
        chain.become(best);
        if (!fromBest) {
          appraiser.drawAtRandom(chain);
        }
      }
      record = Double.POSITIVE_INFINITY;
      restarts++;
    }
    long stall = (long) STALL * best.size * best.size;
    int idle = 0;
    do {
      int paid = appraiser.evaluations();
      sweep();
      spent += appraiser.evaluations() - paid;
      if (chains[0].cost < record - 1e-3 * typicalChange.value() || stalled) {
        record = chains[0].cost;
        lastGain = spent;
      }
      idle = appraiser.evaluations() > paid ? 0 : idle + CHAINS;
      stalled = idle >= MOST_IDLE_STEPS || spent - lastGain > stall;
    } while (!stalled && search.running() && search.progress() < until);
  }

  /** Spends the rest of the budget on the best candidate alone, while it has new neighbours. */
  void polish() {
    for (int idle = 0;
        search.running() && Double.isFinite(best.cost) && idle < 5 * MOST_IDLE_STEPS;
        idle++) {
      int paid = appraiser.evaluations();
      step(best, 0, 0.5);
      idle = appraiser.evaluations() > paid ? 0 : idle;
    }
  }

  /** One step of every chain, after which it may trade places with its colder neighbour. */
  private void sweep() {
    double[][] points = new double[CHAINS][];
    double temperature = COLDEST * typicalChange.value();
    for (int c = 0; c < CHAINS; c++) {
      Shares chain = chains[c];
      step(chain, temperature, TRANSFERS);
      points[c] = appraiser.locate(chain).clone();
      if (chain.cost < best.cost) {
        best.become(chain);
      }
      if (c > 0 && (chain.cost - chains[c - 1].cost) * (WARMER - 1) < tolerableRise(temperature)) {
        chains[c] = chains[c - 1];
        chains[c - 1] = chain;
      }
      temperature *= WARMER;
    }
    search.show(points);
  }

  private void step(Shares shares, double temperature, double transfers) {
    if (random.nextDouble() < (shares.looseCount() > 1 ? transfers : transfers / 10)) {
      moves.transfer(shares);
      return;
    }
    boolean blind = typicalChange.isYoung() || random.nextDouble() < BLIND_MOVES;
    double rise = tolerableRise(temperature);
    for (int tries = 0; tries < 2 * PATIENCE; tries++) {
      boolean allowed =
          (!blind && random.nextDouble() < CROSSINGS)
              ? moves.cross(shares, chains[random.nextInt(CHAINS)])
              : moves.hop(shares);
      if (allowed && (blind || tries >= PATIENCE || experience.estimate(shares) <= rise)) {
        if (appraiser.appraise(shares, shares.keptCost + rise)) {
          experience.learn(shares);
        }
        if (blind) {
          typicalChange.add(Math.abs(shares.cost - shares.keptCost));
        }
        if (shares.cost <= shares.keptCost + rise) {
          shares.keep();
        }
        shares.undo();
        return;
      }
      shares.undo();
    }
  }

  /** Metropolis's rule, drawn before the move. */
  private double tolerableRise(double temperature) {
    return -temperature * StrictMath.log(1 - random.nextDouble());
  }
}
