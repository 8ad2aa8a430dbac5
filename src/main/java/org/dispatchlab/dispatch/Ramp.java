package org.dispatchlab.dispatch;

/**
 * How far a unit can move in one period.
 *
 * @param previousMw its output in the period before
 * @param upMw the most it can rise
 * @param downMw the most it can fall
 */
public record Ramp(double previousMw, double upMw, double downMw) {
  /** The outputs that the ramp can reach, whatever the unit's limits. */
  public Range reach() {
    return new Range(previousMw - downMw, previousMw + upMw);
  }
}
