package org.dispatchlab.io.internal.units;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.dispatchlab.io.internal.Numerals;

/** The names that people and tools give to columns. The first term that fits a column holds. */
final class Vocabulary {
  /** What a heading says: a meaning, or why the column is of no use. */
  sealed interface Sense permits Role, Unused {}

  /**
   * @param keys headings in lower case, with no unit, blank or sign
   * @param beside a heading that marks the tool whose name this is; empty for any table
   * @param unit the unit that the tool leaves unsaid
   */
  record Term(Sense sense, Pattern keys, Predicate<Column> holds, String beside, String unit) {
    Term when(Predicate<Column> condition) {
      return new Term(sense, keys, condition, beside, unit);
    }

    Term beside(String key) {
      return new Term(sense, keys, holds, key, unit);
    }

    Term in(String measure) {
      return new Term(sense, keys, holds, beside, measure);
    }
  }

  static final String GENX = "existingcap";
  private static final String OUTPUT = "(p|pg|pi|pgi|power|output|gen|generation)?";
  private static final String LIMIT =
      "(i|p|mw|power|output|gen|generation|limit|bound|capacity|cap)?";
  private static final String LOWEST =
      OUTPUT
          + "(min|minimum|low|lower)"
          + LIMIT
          + "|lb|msg|msl|partloadmin"
          + "|min(imum)?(stable|operating)?(load|level|generation|gen|output|production)(level)?";
  private static final String HIGHEST =
      OUTPUT + "(max|maximum|high|upper)" + LIMIT + "|ub|capacity";
  private static final String AVAILABLE = "(available|online)(capacity|cap|power)?";
  private static final String PRICE =
      "(unit|gen|generation|energy|bid|offer)?(cost|price)s?|bid|offer";
  private static final String CURVE = "(function|curve|formula|equation)*";
  private static final String TERM = "(term|cost|coef|coeff|coefficient)*";
  private static final String OM = "(om|oandm|operations?(and)?maintenance)(cost)?s?";
  private static final String CARBON = "(co2|carbon|emissions?|ghg)";
  private static final String STEP = "(seg|segment|block|step|band)";

  private static final Predicate<Column> FIGURES = column -> !column.hasFormulas();
  private static final Predicate<Column> PER_MWH =
      FIGURES.and(column -> column.measure.power() == 1);
  private static final Predicate<Column> MONEY = column -> column.measure.is(Measure.Kind.MONEY);

  private static final Predicate<Column> POWER = column -> column.measure.isOutput();

  private static final List<Term> TERMS =
      List.of(
          // Where a tool, a unit or the cells overrule the usual sense.
          term(Role.MEASURE, ".*").when(RowMeasures::areIn),
          term(Role.MIN_SHARE, "minpower")
              .beside(GENX)
              .when(column -> !column.measure.is(Measure.Kind.POWER)),
          term(Unused.INCLUDED, "numunits|capsize").beside(GENX),
          term(Unused.INVESTMENT, "(min|max)(cap|share)|unmodified.*").beside(GENX),
          term(Unused.LABEL, "heatrate.*(iqr|std)").beside(GENX),
          term(Unused.STORAGE, "existingcap|(max|min)?energy.*")
              .when(column -> column.measure.text().matches("(?i)[kmg]wh")),
          term(Unused.INVESTMENT, ".*(cost|om|fixed|opex).*")
              .when(column -> column.measure.isYearly()),
          term(Role.MIN_SHARE, LOWEST).when(Vocabulary::isShare),
          term(Role.AVAILABILITY, HIGHEST + "|" + AVAILABLE).when(Vocabulary::isShare),
          term(Role.MAX, AVAILABLE).when(POWER),
          term(Role.FUEL_PRICE, "fuel(price|cost)s?|(price|cost)offuel").when(FIGURES),
          term(Role.FUEL_PRICE, "fuel")
              .when(MONEY.or(column -> column.anyFigure(x -> x != Math.rint(x)))),
          term(Role.FUEL_PRICE, PRICE + "|")
              .when(MONEY.and(column -> column.measure.per().isFuel())),
          term(Role.C1, PRICE).when(PER_MWH),
          term(Role.C1, "").when(PER_MWH.and(MONEY)),
          term(Role.MAX, "").when(column -> column.measure.text().matches("(?i)[kmg]w")),
          term(Role.EMISSION_RATE, "")
              .when(
                  column ->
                      column.measure.is(Measure.Kind.MASS)
                          && column.measure.text().matches("(?i).*co2.*")),
          term(Role.C0, "(fixed)?" + OM).when(column -> column.measure.power() == 0),
          term(Role.VOM, CARBON + "(cost|price|tax)?").when(PER_MWH.and(MONEY)),
          term(
              Role.NAME,
              "units?|(unit|gen|generator|plant)?(name|id|uid|no|nr|number|index)|gen(erator)?s?"
                  + "|generatingunit|plant|i|g|einheit|kraftwerk|unidad|unite"),
          term(Role.BUS, "(at)?bus(no|number|id)?"),
          term(Role.MIN, LOWEST),
          term(
              Role.MAX,
              HIGHEST
                  + "|pnom|cap|existingcap|(installed|nameplate|rated|nominal|net|power|gen|unit)(capacity|cap|power)"),
          term(
              Role.MIN_SHARE,
              "min(imum)?(load|power|output|gen|stable)?(share|fraction|frac|ratio|factor)"),
          term(Role.AVAILABILITY, "avail(ability)?(factor)?"),
          term(
              Role.STATUS,
              "(gen|unit)?status|active|available|inservice|online|enabled|committed|on|onoff"),
          term(
                  Role.COUNT,
                  "(n|no|nr|num|number)(of)?(units|gens|generators|machines)|(unit)?count|quantity|qty")
              .when(POWER.negate()),
          term(
              Role.C0,
              "[ac]0i?|(const|constant|fixed|fix|noload|standby)"
                  + TERM
                  + "|nlc|cost(const|constant|fixed|noload)"),
          term(
              Role.C1,
              "[ac]1i?|(lin|linear)"
                  + TERM
                  + "|cost(lin|linear|var|variable|marginal)|s?r?mc|vc|cvar|marginal"
                  + "|((shortrun)?marginal|marg|variable|var|running|run|operating|operation|operational|op|production|prod|incremental|incr?)(cost|price|charge)s?"),
          term(Role.C2, "[ac]2i?|(quad|quadratic)" + TERM + "|(marginal)?cost(quad|quadratic)"),
          term(Role.C3, "[ac]3i?|cubic" + TERM),
          term(Role.E, "(valve|ripple)?amplitude"),
          term(Role.F, "(valve|ripple)?frequency"),
          term(Role.FORMULA, "(fuel)?cost" + CURVE + "|formula|" + PRICE),
          term(
              Role.VOM,
              "(gen)?(v|var|variable)?"
                  + OM
                  + "|(om|opex)var(iable)?|var(iable)?opex|(additional|nonfuel)(var|variable)?costs?"),
          term(Role.HEAT_RATE, "hravg0").in("Btu/kWh"),
          term(Role.HEAT_STEP, "hrincr\\d").in("Btu/kWh"),
          term(Role.POINT, "outputpct\\d").in("pu"),
          term(Role.POINT, "(load|output|break)point\\d|mw\\d"),
          term(Role.POINT, STEP + "\\d").when(POWER),
          term(Role.WIDTH, STEP + "?width\\d|" + STEP + "\\dwidth"),
          term(Role.COST_STEP, STEP + "\\d(cost|price|bid|offer)"),
          term(Role.HEAT_STEP, "(heatrateincr?|inc(r|remental)?heatrate|ihr)" + STEP + "?\\d"),
          term(Role.COST_STEP, "(cost|price|bid|offer|mc)" + STEP + "?\\d"),
          term(
              Role.HEAT_RATE,
              "(gen)?(avg|average|net|fullload)?heatrate"
                  + CURVE
                  + "|hr|heat(input|curve)"
                  + CURVE
                  + "|(specific)?fuel(consumption|use)"),
          term(Role.H0, "h0|noload(heat|fuel)(rate|input)?|heatratebase"),
          term(Role.H1, "h1|inc(r|remental)?heatrate|heatrateincr?|ihr"),
          term(Role.H2, "h2"),
          term(Role.EFFICIENCY, "(thermal|net|electrical|el)?(efficiency|eff)|wirkungsgrad"),
          term(Role.FUEL, "fuel(type|no|name)?|carrier|(gen)?energysource"),
          term(Role.ALPHA, CARBON + "alpha"),
          term(Role.BETA, CARBON + "beta"),
          term(Role.GAMMA, CARBON + "gamma"),
          term(Role.ZETA, CARBON + "(" + EmissionColumns.SIZE + ")"),
          term(Role.LAMBDA, CARBON + "(" + EmissionColumns.RATE + ")"),
          term(Role.CARBON_PRICE, CARBON + "(price|tax|cost)s?"),
          term(
              Role.EMISSION_RATE, "(specific)?" + CARBON + "{1,2}(rate|factor|intensity|content)?"),
          term(
              Role.PREVIOUS,
              "pi?0i?|(p|pg|power|output)?(previous|prev|initial|init)(output|power)?"),
          term(Role.RAMP_UP, "(rampup|upramp)(rate|limit)?|ramp(limit|rate)up|uri?|ru"),
          term(
              Role.RAMP_DOWN,
              "(rampdown|rampdn|downramp)(rate|limit)?|ramp(limit|rate)down|dri?|rd"),
          term(Role.RAMP, "(max)?ramp(ing)?(rate|limit)?"),
          term(
              Role.ZONES,
              "(prohibited|forbidden)?(operating)?zones|prohibited(operating)?zone|poz"),
          term(
              Unused.COMMITMENT,
              ".*(start|shut|(up|down|dn|on|off|run)time|commit|cycling).*|min(imum)?(up|down|dn|on|off)(h|hr|hrs|hours)?"
                  + "|m[ud]t|t?(up|down|on|off)(min)?|[ud]t|(su|sd|stop)(c|cost)?|[hc]sc|(hot|cold|warm)(cost|hours|hrs|time)|(in|ini|init|initial)(status|state|hours)"),
          term(Unused.COMMITMENT, "(is)?mustrun")
              .when(column -> !column.anyFigure(x -> x != 0 && x != 1)),
          term(Unused.RAMPING, ".*ramp.*|rg(min|max)"),
          term(
                  Unused.EMISSION,
                  "(?!.*(cost|price|tax|penalty)).*(emis|co2|so2|nox|carbon|sulfur|sulphur).*")
              .when(MONEY.negate()),
          term(
              Unused.STORAGE,
              ".*(storage|charging|stateofcharge|disch|duration|roundtrip|pump|inflow|reservoir|energytopower|powertoenergy).*"
                  + "|sto(r|capacity)|eff(up|down)|maxhours|esum(min|max)|varom.*mwhin"),
          term(
              Unused.RESERVE,
              ".*(reserve|forcedoutage|outagerate|mttf|mttr|maintweeks).*|(rsv|reg|res)(up|dn|down|max|cost)|capres.*|r(plus|minus)|e?ford?"),
          term(
              Unused.INVESTMENT,
              ".*(capex|capital|invest|annuity|overnight|lifetime|assetlife|newbuild|canretire|retirement|wacc|connectcost).*"
                  + "|invcost.*|(gen)?(f|fixed|fix)"
                  + OM
                  + "|pnom(min|max|opt|mod|extendable)|(gen)?maxage"),
          term(
              Unused.NETWORK,
              "q[gc]?\\d?(min|max|set)?(mvar)?|(min|max)q|.*(mvar|voltage|inertia|damping|powerfactor).*|v(g|min|max|set.*)"
                  + "|mwinj|pg|mbase|.*basemva|(unit|transformer)x|control"),
          term(Unused.INDEX, "unnamed\\d*|rid|idx|row"),
          term(
              Unused.LABEL,
              "(gen|unit|plant)?(type|tech|technology|category|group|owner|operator|description|notes?|comments?)"
                  + "|(load)?zone|area|region|country|cluster|(conn)?node|lat(itude)?|lon(gitude)?|x|y|built|(build)?year"));

  /** Labels that name the units of a table with no other names. */
  static final Pattern SPARE_NAMES =
      Pattern.compile(
          "resource(name)?|(gen|unit|plant)?(tech|technology|type)|generationproject|powerplant|station|source");

  private Vocabulary() {}

  static Term term(Sense sense, String keys) {
    return new Term(sense, Pattern.compile(keys), column -> true, "", "");
  }

  private static boolean isShare(Column column) {
    return column.measure.is(Measure.Kind.SHARE);
  }

  /** The term for a column, in a table with these keys. */
  static Optional<Term> lookUp(Column column, Set<String> keys) {
    return lookUp(TERMS, column, keys);
  }

  static Optional<Term> lookUp(List<Term> terms, Column column, Set<String> keys) {
    return terms.stream()
        .filter(term -> term.beside.isEmpty() || keys.contains(term.beside))
        .filter(
            term -> term.keys.matcher(column.heading.key()).matches() && term.holds.test(column))
        .findFirst();
  }

  /** What a heading alone would mean. */
  static Optional<Role> role(Heading heading) {
    return lookUp(new Column(0, heading, "", List.of(), Numerals.withMark('.')), Set.of())
        .map(Term::sense)
        .filter(Role.class::isInstance)
        .map(Role.class::cast);
  }
}
