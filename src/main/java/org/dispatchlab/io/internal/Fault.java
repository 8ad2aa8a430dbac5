package org.dispatchlab.io.internal;

import java.util.function.Supplier;

/** Bad input whose message already starts with its place. */
public final class Fault extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public Fault(String place, String cause) {
    super(place + ": " + cause);
  }

  /** Builds something, and puts the place in front of any refusal that has none yet. */
  public static <T> T at(Supplier<String> place, Supplier<T> build) {
    try {
      return build.get();
    } catch (Fault placed) {
      throw placed;
    } catch (IllegalArgumentException refusal) {
      throw new Fault(place.get(), String.valueOf(refusal.getMessage()));
    }
  }
}
