package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Map;
import org.dispatchlab.io.internal.Numerals;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said outright about a table.
 *
 * @param inOrder the meaning of every column from the left, or none
 * @param byHeading the heading of the column that has a meaning
 */
public record Hints(
    List<String> inOrder, Map<Role, String> byHeading, @Nullable Numerals numerals) {
  public static final Hints NONE = new Hints(List.of(), Map.of(), null);
}
