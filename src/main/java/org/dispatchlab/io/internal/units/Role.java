package org.dispatchlab.io.internal.units;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;

/** What a column can mean, with the word that states it and the unit that it is converted to. */
enum Role implements Vocabulary.Sense {
  NAME("unit", ""),
  BUS("bus", ""),
  MIN("pmin", "MW"),
  MAX("pmax", "MW"),
  C0("c0", "$/h"),
  C1("c1", "$/MWh"),
  C2("c2", "$/MW^2h"),
  C3("c3", "$/MW^3h"),
  E("e", "$"),
  F("f", "rad"),
  FORMULA("cost", "$"),
  PREVIOUS("p0", "MW"),
  RAMP_UP("ramp_up", "MW"),
  RAMP_DOWN("ramp_down", "MW"),
  RAMP("ramp", "MW"),
  ZONES("zones", "MW"),
  FUEL("fuel", ""),
  MIN_SHARE("min_share", "pu"),
  AVAILABILITY("availability", "pu"),
  DERATING("derating", "pu"),
  COUNT("count", ""),
  STATUS("status", ""),
  MEASURE("measure", ""),
  HEAT_RATE("heat_rate", "MMBtu"),
  EFFICIENCY("efficiency", "pu"),
  H0("h0", "MMBtu/h"),
  H1("h1", "MMBtu/MWh"),
  H2("h2", "MMBtu/MW^2h"),
  H3("h3", "MMBtu/MW^3h"),
  POINT("point", "MW"),
  WIDTH("width", "MW"),
  HEAT_STEP("heat_step", "MMBtu/MWh"),
  COST_STEP("cost_step", "$/MWh"),
  FUEL_PRICE("fuel_price", "$/MMBtu"),
  VOM("vom", "$/MWh"),
  EMISSION_RATE("emission_rate", "t/MWh"),
  CARBON_PRICE("carbon_price", "$/t"),
  ALPHA("emission_alpha", ""),
  BETA("emission_beta", ""),
  GAMMA("emission_gamma", ""),
  ZETA("emission_zeta", ""),
  LAMBDA("emission_lambda", ""),
  START_COST("start_cost", "$"),
  COLD_START("cold_start_cost", "$"),
  START_FUEL("start_fuel", ""),
  COLD_START_FUEL("cold_start_fuel", ""),
  COLD_HOURS("cold_hours", ""),
  COLD_AFTER("cold_after", ""),
  MIN_UP("min_up", ""),
  MIN_DOWN("min_down", ""),
  INITIAL_HOURS("initial_hours", ""),
  HOURS_ON("hours_on", ""),
  HOURS_OFF("hours_off", ""),
  INITIAL_STATUS("initial_status", ""),
  MUST_RUN("must_run", ""),
  COMMITTABLE("committable", ""),
  DAY_RAMP_UP("day_ramp_up", "MW"),
  DAY_RAMP_DOWN("day_ramp_down", "MW"),
  ENERGY_BUDGET("energy_budget", "MWh");

  /** What only a day has a use for. */
  static final List<Role> OF_A_DAY = List.copyOf(EnumSet.range(START_COST, ENERGY_BUDGET));

  /** What lets a unit be off. */
  static final List<Role> SWITCHING = List.copyOf(EnumSet.range(START_COST, COMMITTABLE));

  static final List<Role> TIMES = List.copyOf(EnumSet.range(COLD_HOURS, HOURS_OFF));

  /** What says how a unit stood before hour 1. */
  static final List<Role> BEFORE =
      List.of(INITIAL_HOURS, HOURS_ON, HOURS_OFF, INITIAL_STATUS, PREVIOUS);

  /** The coefficients of an emission curve, in its own order. */
  static final List<Role> EMISSION_TERMS = List.of(ALPHA, BETA, GAMMA, ZETA, LAMBDA);

  /** The terms of a polynomial, constant first. */
  static final List<Role> COST_TERMS = List.of(C0, C1, C2, C3);

  static final List<Role> HEAT_TERMS = List.of(H0, H1, H2, H3);

  /** All that says how much fuel a unit burns. */
  static final List<Role> HEAT = List.of(HEAT_RATE, EFFICIENCY, H0, H1, H2, H3, HEAT_STEP);

  static final List<Role> RAMPS = List.of(RAMP_UP, RAMP_DOWN, RAMP);

  final String word;
  final String unit;

  Role(String word, String unit) {
    this.word = word;
    this.unit = unit;
  }

  /** Whether several columns may have it: costs that add up, segments, and units of measure. */
  boolean repeats() {
    return this == VOM
        || this == POINT
        || this == WIDTH
        || this == HEAT_STEP
        || this == COST_STEP
        || this == MEASURE;
  }

  /** The words that state it in a unit. */
  String in(String measure) {
    return word + " (" + measure + ")";
  }

  static Role stated(String word) {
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
