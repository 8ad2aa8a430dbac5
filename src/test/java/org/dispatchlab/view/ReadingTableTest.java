package org.dispatchlab.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dispatchlab.io.UnitTable;
import org.dispatchlab.view.internal.Page;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ReadingTableTest {
  private static final String TEXT =
      "name,P max (MW),cost,min up,<em>\nPit,300,20,4,x\nQuay,200,35,1,y\n";

  @Test
  void theReadingShowsEachColumn() {
    UnitTable table = UnitTable.of(TEXT).withColumn("c1", "cost");
    Table reading = Tables.reading(table);
    assertThat(reading.stringColumn("meaning").asList())
        .containsExactly("unit", "pmax", "c1", "", "");
    assertThat(reading.stringColumn("measured_in").asList())
        .containsExactly("", "MW", "per MWh", "", "");
    assertThat(reading.getString(2, "first_values")).isEqualTo("20; 35");
    assertThat(reading.getString(3, "why_unused")).contains("one period has no use");
    assertThat(table.toString())
        .startsWith("2 units in pasted text")
        .containsPattern("cost +c1 +per MWh +20; 35");
    assertThat(Page.of(table).html())
        .contains("&lt;em&gt;", "pmin is taken as 0")
        .doesNotContain("<em>");
  }

  @Test
  void aReadThatStopsShowsItsQuestion() {
    UnitTable table = UnitTable.of(TEXT);
    assertThat(Tables.reading(table).getString(2, "meaning")).isEqualTo("?");
    assertThat(List.of(table.toString(), Page.of(table).text(), Tables.reading(table).name()))
        .allSatisfy(
            shown ->
                assertThat(shown)
                    .contains(
                        "is a bare number", "UnitTable.of(text).withColumn(\"c1\", \"cost\")"));
    assertThat(UnitTable.of("10 100 8\n20 200 9").toString())
        .contains("column 3", "8; 9", "withColumns(");
    assertThat(Page.of(UnitTable.of(" \n")).text()).contains("is empty");
  }

  @Test
  void noColumnOfAWideTableIsHidden() {
    String headings =
        IntStream.range(0, 60).mapToObj(k -> ",extra" + k).collect(Collectors.joining());
    String shown = Page.of(UnitTable.of("pmax,mc" + headings + "\n100,8" + ",z".repeat(60))).text();
    assertThat(shown).contains("extra30", "extra59").doesNotContain("Shortened");
  }
}
