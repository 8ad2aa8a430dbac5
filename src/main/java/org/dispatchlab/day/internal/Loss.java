package org.dispatchlab.day.internal;

/** A plane that touches the loss formula at some outputs, and lies nowhere above it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Loss(double constant, double[] slopes) {}
