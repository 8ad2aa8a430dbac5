package org.dispatchlab.io.internal.day;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.dispatchlab.day.Day;
import org.dispatchlab.dispatch.Unit;
import org.dispatchlab.internal.Require;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Fault;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.Layout;
import org.dispatchlab.io.internal.Manifest;
import org.dispatchlab.io.internal.Memory;
import org.dispatchlab.io.internal.Sheet;
import org.dispatchlab.io.internal.Source;
import org.dispatchlab.io.internal.units.Advice;
import org.dispatchlab.io.internal.units.DayFleet;
import org.dispatchlab.io.internal.units.Fleet;
import org.dispatchlab.io.internal.units.Hints;
import org.dispatchlab.io.internal.units.Input;
import org.dispatchlab.io.internal.units.ProblemFolder;
import org.dispatchlab.io.internal.units.Question;
import org.jspecify.annotations.Nullable;

/** Puts a day together from its units, its profile and the tables beside them. */
public final class DayReader {
  /** A table with such a name is read, or the read stops and asks. */
  private static final Pattern BEARS =
      Pattern.compile(
          "(?!best|prices).*(batter|stor|hydro|wind|solar|pv|renew|vre|reserve|ramp|commit|start|avail"
              + "|variab|p_max_pu|budget).*");

  private final Input units;
  private final @Nullable Folder folder;
  private final ProfileInput profile;
  private final Map<String, Map<String, Sheet>> byEncoding = new HashMap<>();
  private final Map<List<Object>, Sheet> profileTables = new HashMap<>();

  /**
   * @param folder that of the units, if they are in one
   */
  public DayReader(Input units, @Nullable Folder folder, ProfileInput profile) {
    this.units = units;
    this.folder = folder;
    this.profile = profile;
  }

  /** The day; or a refusal that ends with calls which have been tried. */
  public Day read(Hints given) {
    Hints hints = given.forDay();
    return Memory.reading(
        units.name(),
        () -> {
          try {
            return day(hints);
          } catch (Question question) {
            throw new IllegalArgumentException(Advice.on(question, this::call, hints, this::day));
          }
        });
  }

  private String call(Hints hints) {
    return Text.format(
        "Days.read(%s%s, %s%s)",
        units.origin(), hints.calls(), profile.origin(), hints.profile().calls());
  }

  private Day day(Hints hints) {
    // A day's files may come from several hands, so one that is plainly Unicode stays so.
    UnaryOperator<Source> decoding =
        source ->
            hints.encoding().isEmpty() || !source.isGuessed()
                ? source
                : source.in(Charset.forName(hints.encoding()));
    Map<String, Sheet> loaded =
        byEncoding.computeIfAbsent(hints.encoding(), key -> units.loader().apply(decoding));
    BiFunction<String, String[], Optional<Layout>> beside =
        (name, required) ->
            hints.tablesAside().contains(name)
                ? Optional.empty()
                : folder == null
                    ? Optional.ofNullable(loaded.get(name))
                        .map(sheet -> new Layout(sheet, required))
                    : folder
                        .table(name)
                        .map(source -> new Layout(decoding.apply(source), required));
    Optional<Manifest> manifest =
        beside.apply("day", new String[] {"setting", "value"}).map(DayFolder::manifest);
    DayFleet read = new DayFleet(units, loaded, hints, profile.names());
    Map<String, Sheet> tables = new LinkedHashMap<>();
    boolean marked = !hints.profile().decimalMark().isEmpty();
    for (String name : profile.choose(hints.profile(), hints.tablesAside())) {
      tables.put(
          name,
          profileTables.computeIfAbsent(
              List.of(name, marked, hints.encoding()),
              key ->
                  profile
                      .loader()
                      .apply(name, source -> ProfileInput.sheet(decoding.apply(source), marked))));
    }
    Profile hours = new Profile(tables, hints.profile(), read);
    read.refuseUnsteady(hours.profiled);
    read.refuseSteps(hours.clock.stepMinutes());
    read.refuseDailyBudgets(hours.demand.length);
    if (Arrays.stream(hours.reserve).anyMatch(mw -> mw > 0)) {
      read.refuseReserveOffers();
    }
    Day day =
        StorageTable.addTo(
            Fault.at(units::name, () -> joined(read.fleet, hours)),
            required -> beside.apply("storage", new String[] {required}),
            read.isSaved());
    Set<String> unread = new LinkedHashSet<>(read.unread);
    unread.addAll(profile.names().size() > 1 ? profile.names() : List.of());
    unread.removeAll(tables.keySet());
    unread.removeIf(name -> !hints.tablesAside().contains(name) && isRead(name, read, loaded));
    refuseUnread(unread, hints);
    if (manifest.isPresent()) {
      day = DayFolder.described(day, manifest.get());
      if (manifest.get().find("format").isPresent() && isAsSaved(hints, tables.keySet())) {
        return day;
      }
    }
    return day.withNotes(read.fleet.notes())
        .withNotes(hours.notes)
        .withNotes(
            unread.isEmpty() ? List.of() : List.of("NOT read: " + String.join(", ", unread) + "."));
  }

  /**
   * A saved day keeps just its own notes, unless it is read in some other way than it was saved.
   */
  private boolean isAsSaved(Hints hints, Set<String> profileTables) {
    return (hints.calls() + hints.profile().calls()).isEmpty()
        && profile.origin().replaceFirst("LoadProfile", "UnitTable").equals(units.origin())
        && Set.of("demand", "renewables").containsAll(profileTables);
  }

  private static boolean isRead(String name, DayFleet read, Map<String, Sheet> loaded) {
    return read.unread.contains(name) ? name.matches("day|storage") : loaded.containsKey(name);
  }

  private Day joined(Fleet fleet, Profile hours) {
    List<Unit> kept =
        fleet.units().stream().filter(unit -> !hours.profiled.contains(unit.name())).toList();
    Require.that(
        fleet.losses() == null || hours.profiled.isEmpty(),
        "the profile makes a renewable of %s, and B-coefficients cover only units. Take that row"
            + " and column out of B, and the row out of the units",
        Text.list(hours.profiled));
    Day day;
    if (folder != null && folder.table("problem").isPresent()) {
      // The saved demand is of no use here, and fewer units might not meet it.
      OptionalDouble most =
          hours.profiled.isEmpty()
              ? OptionalDouble.empty()
              : OptionalDouble.of(
                  kept.stream()
                      .mapToDouble(unit -> unit.allowed().get(unit.allowed().size() - 1).highMw())
                      .sum());
      day = Day.of(ProblemFolder.read(folder, fleet.withOnly(kept), most), hours.demand);
    } else {
      day = Day.of(kept, hours.demand).named(units.name()).withCarbonPrice(fleet.carbonPrice());
      day = day.withCurrency(fleet.currency().orElse(day.currency()));
      day = fleet.losses() == null ? day : day.withLosses(fleet.losses());
    }
    boolean level = Arrays.stream(hours.reserve).distinct().count() == 1;
    day = day.withReserve(level ? new double[] {hours.reserve[0]} : hours.reserve);
    for (int i = 0; i < fleet.units().size(); i++) {
      String name = fleet.units().get(i).name();
      day = hours.profiled.contains(name) ? day : fleet.operations().get(i).on(day, name);
    }
    for (Map.Entry<String, double[]> renewable : hours.renewables.entrySet()) {
      day = day.withRenewable(renewable.getKey(), renewable.getValue());
    }
    return day;
  }

  private void refuseUnread(Set<String> unread, Hints hints) {
    List<String> doubted =
        unread.stream()
            .filter(name -> BEARS.matcher(name).matches() && !hints.tablesAside().contains(name))
            .toList();
    if (!doubted.isEmpty()) {
      throw new Question(
              Text.format(
                  "%s may bear on the day, and would not be read. Beside the units, a day reads a"
                      + " table named storage; and beside the demand, renewables, wind, solar and"
                      + " reserve",
                  Text.list(doubted)))
          .or("To go on without", said -> said.withoutTables(doubted));
    }
  }
}
