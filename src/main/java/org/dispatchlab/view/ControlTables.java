package org.dispatchlab.view;

import org.dispatchlab.dispatch.Dispatch;
import org.dispatchlab.dispatch.Problem;
import org.dispatchlab.grid.Control;
import org.dispatchlab.grid.internal.Controls;
import org.dispatchlab.internal.Tabulator;
import tech.tablesaw.api.Table;

/** The tables of controls and their settings. {@link Tables} lists their columns. */
final class ControlTables {
  private ControlTables() {}

  static Table ranges(Problem problem) {
    return withRanges(named("Controls", problem));
  }

  static Table settings(Dispatch dispatch) {
    return withRanges(
        named("Settings", dispatch.problem())
            .number("setting", control -> dispatch.setting(control.name())));
  }

  private static Tabulator<Control> named(String subject, Problem problem) {
    return new Tabulator<>(Labels.title(subject, problem.name()), problem.controls())
        .text("control", Control::name)
        .text("kind", control -> control.kind().name());
  }

  private static Table withRanges(Tabulator<Control> rows) {
    return rows.number("min", Control::min)
        .number("max", Control::max)
        .text("measured_in", Controls::unit)
        .table();
  }
}
