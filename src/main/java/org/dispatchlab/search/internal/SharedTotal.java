package org.dispatchlab.search.internal;

/**
 * What an evaluator may tell a method about its structure: its {@code values()} are shares of a
 * nearly constant total, and the cost of each share has kinks. It tells no cost.
 */
public interface SharedTotal {
  /** Where a share's cost has a kink or its range an edge, ascending and with both ends. */
  double[] kinks(int share);

  /** How many of the last values, and coordinates, are no shares but settings of their own. */
  default int settings() {
    return 0;
  }

  /** Whether a share may take this value. */
  boolean allows(int share, double value);

  /** Writes the coordinates of the unit box that ask for these shares, and leaves the settings. */
  void locate(double[] shares, double[] point);

  /**
   * While this is on, shares that break a limit on all of them together are not moved, and the
   * evaluation reports a violation. A repair would push them off their kinks.
   */
  default void repairOnlyTheTotal(boolean only) {}
}
