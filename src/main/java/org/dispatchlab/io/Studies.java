package org.dispatchlab.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dispatchlab.internal.Require;
import org.dispatchlab.io.internal.study.StudyFolder;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Trial;

/**
 * Results to and from a folder of CSV files, which holds all that is needed to run them again.
 *
 * <pre>{@code
 * Studies.save(results, Path.of("my-study"));
 * Results loaded = Studies.load(Path.of("my-study"));
 * loaded.replay("PSO", 17);
 * }</pre>
 */
public final class Studies {
  private Studies() {}

  /**
   * Saves into a folder that is new, empty, or holds the same study, whose other trials are kept.
   */
  public static void save(Results results, Path folder) {
    try (StudyFolder saved = StudyFolder.open(results.study(), folder)) {
      Map<List<Object>, Trial> merged = new LinkedHashMap<>();
      results.trials().forEach(trial -> merged.put(List.of(trial.method(), trial.number()), trial));
      for (Trial kept : saved.kept()) {
        Trial ours = merged.putIfAbsent(List.of(kept.method(), kept.number()), kept);
        Require.that(
            ours == null || kept.failed() || kept.equals(ours),
            "%s holds a different study: it has \"%s\" where these results have \"%s\"",
            folder,
            kept,
            String.valueOf(ours));
      }
      saved.rewrite(List.copyOf(merged.values()));
    }
  }

  /** Loads what {@link #save} or a study with a folder wrote, finished or not. */
  public static Results load(Path folder) {
    return StudyFolder.load(folder);
  }
}
