package org.dispatchlab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LabTest {
  @Test
  void answersAreJudgedWithAHint() {
    assertThat(Lab.check("3a", 100 + Math.PI / 0.0315)).isEqualTo("Correct.");
    assertThat(Lab.check("3a", Math.PI / 0.0315)).contains("too low", "pmin");
    assertThat(Lab.check("3a", Double.NaN)).startsWith("Not answered");
    assertThatThrownBy(() -> Lab.check("9z", 1)).hasMessageContaining("no exercise \"9z\"");
  }

  @Test
  void startsOutsideAKernelAndRefusesANotebookFromTheFuture() {
    assertThat(Lab.start("1.0")).contains("is ready");
    assertThatThrownBy(() -> Lab.start("10.0")).hasMessageContaining("restart the kernel");
  }
}
