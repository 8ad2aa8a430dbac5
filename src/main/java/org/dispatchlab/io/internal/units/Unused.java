package org.dispatchlab.io.internal.units;

/** Why a column is not used. */
enum Unused implements Vocabulary.Sense {
  LABEL("it has no bearing on cost or limits"),
  UNKNOWN("the heading says nothing of cost or limits"),
  INDEX("it numbers the rows"),
  COMMITMENT("one period has no use for starts, stops and minimum times"),
  RAMPING("one period has no use for ramps without a previous output"),
  NO_RAMP("one period has no use for a previous output without ramps"),
  EMISSION(
      "it is not sure to be the one rate of emission. If it is, withColumn(\"emission_rate"
          + " (t/MWh)\", heading) reads it"),
  UNREADABLE("one of its cells cannot be read, as the notes say"),
  STORAGE("one period has no use for stored energy"),
  RESERVE("one period has no use for reserves and outage statistics"),
  INVESTMENT("one period has no use for investment and yearly costs"),
  NETWORK("it belongs to a load flow"),
  INCLUDED("the capacity is already that of all the units"),
  NEUTRAL("its values change nothing"),
  REPEATED("it repeats another column"),
  REPLACED("you gave another in its place"),
  OTHER_LETTERS("other coefficients are the cost"),
  ASIDE("you set it aside");

  final String reason;

  Unused(String reason) {
    this.reason = reason;
  }
}
