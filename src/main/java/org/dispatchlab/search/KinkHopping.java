package org.dispatchlab.search;

import java.util.random.RandomGenerator;
import org.dispatchlab.search.internal.Periods;
import org.dispatchlab.search.internal.SharedTotal;
import org.dispatchlab.search.internal.descent.Box;
import org.dispatchlab.search.internal.descent.Descent;
import org.dispatchlab.search.internal.kinks.Campaign;
import org.dispatchlab.search.internal.kinks.Rescheduling;

/**
 * The recommended method. Between two valve points a cost curve is mostly concave, so a good
 * dispatch has nearly every unit on a kink and one unit taking up the rest; where costs are smooth,
 * slopes lead to the optimum. {@link Campaign} makes use of both, and {@link Rescheduling} does so
 * over a day.
 *
 * <p>Where there are no kinks to go by, or it has run out of new candidates, L-SHADE looks for a
 * valley and {@link Descent} goes to its bottom. The two also find the first settings of any
 * controls.
 */
record KinkHopping() implements Optimizer {
  /** L-SHADE leaves room for this many steps of descent, each at an evaluation a coordinate. */
  private static final double DESCENT_STEPS = 100;

  @Override
  public void minimize(Search search, RandomGenerator random) {
    Box box = new Box(search, search::gauge);
    double forDescent = DESCENT_STEPS * search.dimensions() / search.budget();
    double forEvolution = Math.max(0.02, Math.min(0.85, 1 - forDescent));
    Objective.Evaluator evaluator = search.evaluator();
    if (evaluator instanceof Periods periods) {
      if (periods.sharesPerPeriod() > 1) {
        search.tellKinks();
        new Rescheduling(search, evaluator, periods, random).run();
      }
    } else if (evaluator instanceof SharedTotal structure
        && evaluator.values().length - structure.settings() > 1) {
      search.tellKinks();
      Campaign campaign = new Campaign(search, search::gauge, evaluator, structure, random);
      if (structure.settings() > 0) {
        double[] start =
            Lshade.standard().evolve(search, random, campaign.forSettings(forEvolution));
        campaign.startAt(Descent.roughly(search, box, box.visit(start), Campaign.FINISH_BY).x());
      }
      campaign.run();
    }

    while (search.running()) {
      double until = search.progress() + forEvolution * (1 - search.progress());
      double[] start = Lshade.standard().evolve(search, random, until);
      Descent.from(search, box, box.visit(start), Campaign.FINISH_BY);
    }
  }

  @Override
  public String name() {
    return "Recommended";
  }
}
