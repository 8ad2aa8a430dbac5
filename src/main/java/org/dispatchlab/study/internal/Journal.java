package org.dispatchlab.study.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.study.Study;
import org.dispatchlab.study.Trial;

/**
 * Keeps a study's finished trials. The io package provides it, as a service, so that this one knows
 * no files.
 */
public interface Journal extends AutoCloseable {
  /** Opens a folder for a study, or refuses if it holds another. */
  interface Opener {
    Journal open(Study study, Path folder);
  }

  static Journal open(Study study, Path folder) {
    return ServiceLoader.load(Opener.class, Journal.class.getClassLoader())
        .findFirst()
        .orElseThrow()
        .open(study, folder);
  }

  /** The trials that earlier runs finished. */
  List<Trial> kept();

  /** Whether the files alone show that a method and its objective are what they were. */
  boolean vouchesFor(Optimizer method);

  void append(Trial trial);

  /** Replaces the record by these trials, in this order. */
  void rewrite(List<Trial> trials);

  @Override
  void close();
}
