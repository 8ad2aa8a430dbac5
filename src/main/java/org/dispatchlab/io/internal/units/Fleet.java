package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Optional;
import org.dispatchlab.dispatch.BCoefficients;
import org.dispatchlab.dispatch.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The units that a set of tables describes.
 *
 * @param buses each unit's bus, or an empty list if the table has no such column
 * @param operations each unit's rules in a day, or an empty list for one period
 * @param carbonPrice the table's own price, which the units' costs leave out; 0 if it has none
 * @param notes the reading that was taken
 */
public record Fleet(
    List<Unit> units,
    List<Integer> buses,
    List<Operation> operations,
    @Nullable BCoefficients losses,
    Optional<String> currency,
    double carbonPrice,
    List<String> notes) {
  /** Some of the units, with no buses and no rules for a day. */
  public Fleet withOnly(List<Unit> kept) {
    return new Fleet(kept, List.of(), List.of(), losses, currency, carbonPrice, notes);
  }
}
