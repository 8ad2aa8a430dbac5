package org.dispatchlab.internal;

import java.util.concurrent.CancellationException;

/** Argument checks whose messages name the setting. Each returns the value it accepted. */
public final class Require {
  private Require() {}

  public static void that(boolean condition, String message, Object... arguments) {
    if (!condition) {
      throw new IllegalArgumentException(Text.format(message, arguments));
    }
  }

  /** Ends a long job when its user interrupts it. */
  public static void uninterrupted(String job) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException(job + " was interrupted");
    }
  }

  public static double finite(String setting, double value) {
    return check(Double.isFinite(value), setting, "a finite number", value);
  }

  public static double positive(String setting, double value) {
    return check(value > 0 && Double.isFinite(value), setting, "above 0", value);
  }

  public static double notNegative(String setting, double value) {
    return check(value >= 0 && Double.isFinite(value), setting, "0 or more", value);
  }

  public static double fraction(String setting, double value) {
    return check(value >= 0 && value <= 1, setting, "between 0 and 1", value);
  }

  public static int atLeast(String setting, int value, int least) {
    check(value >= least, setting, "at least " + least, value);
    return value;
  }

  /** A name must fit one table cell and one line of a saved file. */
  public static String name(String setting, String value) {
    that(!value.isBlank(), "%s must not be empty", setting);
    that(
        value.chars().noneMatch(Character::isISOControl),
        "%s must be one line of text: %s",
        setting,
        value);
    return value.strip();
  }

  private static double check(boolean holds, String setting, String expected, double value) {
    if (!holds) {
      throw new IllegalArgumentException(
          setting + " must be " + expected + ", not " + Text.number(value));
    }
    return value;
  }
}
