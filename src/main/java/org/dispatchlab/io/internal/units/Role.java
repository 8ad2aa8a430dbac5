package org.dispatchlab.io.internal.units;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a column can mean, with the name that states it outright and the names people use. */
public enum Role {
  NAME(
      "unit",
      "units?|(unit|gen|generator|plant)?(name|id|no|nr|number|index)|gen(erator)?s?|generatingunit|plant|i|g|einheit|kraftwerk|unidad|unite"),
  BUS("bus", "(at)?bus(no|number|id)?"),
  MIN(
      "pmin",
      "(p|pg|pi|pgi|power|output|gen|generation)?(min|minimum|low|lower)(i|p|mw|power|output|gen|generation|limit|bound|capacity)?|lb"),
  MAX(
      "pmax",
      "(p|pg|pi|pgi|power|output|gen|generation)?(max|maximum|high|upper)(i|p|mw|power|output|gen|generation|limit|bound|capacity)?|ub|capacity"),
  C0("c0", "[ac]0i?|(const|constant|fixed|noload)(term|cost|coefficient)?"),
  C1("c1", "[ac]1i?|linear(term|cost|coefficient)?"),
  C2("c2", "[ac]2i?|(quad|quadratic)(term|cost|coefficient)?"),
  C3("c3", "[ac]3i?|cubic(term|cost|coefficient)?"),
  E("e", "(valve|ripple)?amplitude"),
  F("f", "(valve|ripple)?frequency"),
  FORMULA("cost", "(fuel)?cost(function|curve|formula|equation)?|formula"),
  PREVIOUS("p0", "pi?0i?|(p|power|output)?(previous|prev|initial|init)(output|power)?"),
  RAMP_UP("ramp_up", "(rampup|upramp)(rate|limit)?|uri?|ru"),
  RAMP_DOWN("ramp_down", "(rampdown|downramp)(rate|limit)?|dri?|rd"),
  ZONES("zones", "(prohibited|forbidden)?(operating)?zones|prohibited(operating)?zone|poz"),
  FUEL("fuel", "fuel(type|no|name)?");

  final String word;
  private final Pattern names;

  Role(String word, String names) {
    this.word = word;
    this.names = Pattern.compile(names);
  }

  static Optional<Role> usuallyCalled(String key) {
    return Arrays.stream(values()).filter(role -> role.names.matcher(key).matches()).findFirst();
  }

  public static Role stated(String word) {
    return Arrays.stream(values())
        .filter(role -> role.word.equalsIgnoreCase(word.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "a column cannot mean \""
                        + word
                        + "\". It can mean: "
                        + Arrays.stream(values())
                            .map(role -> role.word)
                            .collect(Collectors.joining(", "))));
  }
}
