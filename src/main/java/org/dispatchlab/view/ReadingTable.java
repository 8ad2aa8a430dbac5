package org.dispatchlab.view;

import org.dispatchlab.internal.Tabulator;
import org.dispatchlab.io.UnitTable;
import org.dispatchlab.io.UnitTable.Column;
import tech.tablesaw.api.Table;

/** What is made of each column of a unit table. */
final class ReadingTable {
  private ReadingTable() {}

  static Table of(UnitTable table) {
    return new Tabulator<>("The reading of each column", table.columns())
        .text("heading", Column::heading)
        .text("meaning", Column::meaning)
        .text("measured_in", Column::unit)
        .text("first_values", column -> String.join("; ", column.firstValues()))
        .text("why_unused", Column::whyUnused)
        .notes(table.notes())
        .table();
  }
}
