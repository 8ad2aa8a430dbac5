package org.dispatchlab.dispatch.internal;

import java.util.List;
import org.dispatchlab.grid.Control;
import org.dispatchlab.search.Objective;
import org.dispatchlab.search.internal.SharedTotal;

/**
 * Evaluates points that end with a coordinate for each control. Its values are the outputs and then
 * the settings.
 */
final class Controlled implements Objective.Evaluator, SharedTotal {
  private final Evaluation evaluation;
  private final Control[] controls;
  private final double[] settings;
  private final double[] values;

  Controlled(Evaluation evaluation, List<Control> controls) {
    this.evaluation = evaluation;
    this.controls = controls.toArray(Control[]::new);
    settings = new double[controls.size()];
    values = new double[evaluation.values().length + settings.length];
  }

  @Override
  public double cost(double[] point) {
    for (int c = 0; c < settings.length; c++) {
      Control control = controls[c];
      double share = point[point.length - settings.length + c];
      settings[c] =
          Math.min(control.max(), control.min() + share * (control.max() - control.min()));
    }
    evaluation.set(settings);
    return evaluation.cost(point);
  }

  @Override
  public double violation() {
    return evaluation.violation();
  }

  @Override
  public double[] values() {
    int units = values.length - settings.length;
    System.arraycopy(evaluation.values(), 0, values, 0, units);
    System.arraycopy(settings, 0, values, units, settings.length);
    return values;
  }

  @Override
  public int settings() {
    return settings.length;
  }

  @Override
  public double[] kinks(int unit) {
    return evaluation.kinks(unit);
  }

  @Override
  public boolean allows(int unit, double mw) {
    return evaluation.allows(unit, mw);
  }

  @Override
  public void locate(double[] wanted, double[] point) {
    evaluation.locate(wanted, point);
  }

  @Override
  public void repairOnlyTheTotal(boolean only) {
    evaluation.repairOnlyTheTotal(only);
  }
}
