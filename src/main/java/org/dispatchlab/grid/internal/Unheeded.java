package org.dispatchlab.grid.internal;

/** The notes on figures that a case holds, and a load flow or a plain dispatch leaves out. */
public final class Unheeded {
  public static final String ANGLES =
      "limits on angle differences apply only in optimal power flow, or with NetworkLimit.ANGLE";
  public static final String REACTIVE_COSTS =
      "costs of reactive power count only in optimal power flow";

  private Unheeded() {}
}
