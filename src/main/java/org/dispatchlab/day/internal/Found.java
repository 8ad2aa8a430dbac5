package org.dispatchlab.day.internal;

import org.dispatchlab.day.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * A schedule that a method came upon.
 *
 * @param cost by the audit, or infinity if it breaks a rule
 * @param score its cost with a fine for what it breaks, by which such schedules are ranked
 * @param y the multipliers of the formulation's rows there; none if no program was solved
 * @param box in which that program was solved
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Found(Plan plan, double cost, double score, double[] y, @Nullable Box box) {
  /** A schedule with no multipliers, at its audited cost. */
  static Found of(Fleet fleet, Plan plan) {
    Schedule audited = fleet.audit.apply(plan);
    return bare(plan, audited.feasible() ? audited.cost() : Double.POSITIVE_INFINITY);
  }

  static Found bare(Plan plan, double cost) {
    return new Found(plan, cost, cost, new double[0], null);
  }

  /** What stands until anything is found: only the units that are always on, at their least. */
  static Found nothing(Formulation formulation) {
    Plan plan = formulation.plan(new double[formulation.program.variables.size()]);
    return bare(plan, Double.POSITIVE_INFINITY);
  }

  boolean feasible() {
    return Double.isFinite(cost);
  }

  boolean beats(Found other) {
    return feasible() == other.feasible() ? score < other.score : feasible();
  }
}
