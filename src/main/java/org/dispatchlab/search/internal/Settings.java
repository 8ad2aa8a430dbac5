package org.dispatchlab.search.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dispatchlab.internal.Require;
import org.dispatchlab.search.Optimizer;

/** Reads and changes the parameters of an optimizer that is a record, by their names. */
public final class Settings {
  private Settings() {}

  /** Every parameter in order of declaration; none for a lambda or a plain class. */
  public static Map<String, Object> of(Optimizer optimizer) {
    Optimizer method = Named.unwrap(optimizer);
    Map<String, Object> values = new LinkedHashMap<>();
    if (method instanceof Record) {
      try {
        for (RecordComponent component : method.getClass().getRecordComponents()) {
          component.getAccessor().setAccessible(true);
          values.put(component.getName(), component.getAccessor().invoke(method));
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(
            "cannot read the parameters of " + method.name() + ": " + e, e);
      }
    }
    return values;
  }

  /** A copy with one parameter changed. The value may be of its type, a number, or its text. */
  public static <T extends Optimizer> T with(T optimizer, String parameter, Object value) {
    return with(optimizer, Map.of(parameter, value));
  }

  /** A copy with several parameters changed at once, since some are checked against others. */
  @SuppressWarnings("unchecked") // The copy is made by the original's own constructor.
  public static <T extends Optimizer> T with(T optimizer, Map<String, Object> changes) {
    Map<String, Object> values = of(optimizer);
    for (String parameter : changes.keySet()) {
      Require.that(
          values.containsKey(parameter),
          "%s has no parameter \"%s\". It has: %s",
          optimizer.name(),
          parameter,
          values.isEmpty() ? "none" : String.join(", ", values.keySet()));
    }
    Class<?> type = Named.unwrap(optimizer).getClass();
    Class<?>[] types =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    List<String> names = List.copyOf(values.keySet());
    changes.forEach(
        (name, value) -> values.put(name, convert(name, value, types[names.indexOf(name)])));
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(types);
      constructor.setAccessible(true);
      Optimizer copy = (Optimizer) constructor.newInstance(values.values().toArray());
      return (T) (optimizer instanceof Named ? copy.named(optimizer.name()) : copy);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException refusal) {
        throw refusal;
      }
      throw new IllegalStateException("cannot copy " + optimizer.name() + ": " + e, e);
    }
  }

  private static Object convert(String parameter, Object value, Class<?> type) {
    String text = value.toString();
    if (type == double.class) {
      return Double.parseDouble(text);
    }
    if (type == int.class) {
      double number = Double.parseDouble(text);
      Require.that(number == (int) number, "%s must be a whole number, not %s", parameter, text);
      return (int) number;
    }
    Object[] choices = type == boolean.class ? new Object[] {true, false} : type.getEnumConstants();
    Require.that(
        choices != null,
        "%s is a %s, which cannot be set by name",
        parameter,
        type.getSimpleName());
    return Arrays.stream(Objects.requireNonNull(choices))
        .filter(choice -> choice.toString().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    parameter + " must be one of " + Arrays.toString(choices) + ", not " + text));
  }
}
