package org.dispatchlab.io.internal.study;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dispatchlab.internal.Bundle;
import org.dispatchlab.internal.Require;
import org.dispatchlab.io.internal.Disk;
import org.dispatchlab.io.internal.Folder;
import org.dispatchlab.io.internal.Manifest;
import org.dispatchlab.io.internal.Source;
import org.dispatchlab.io.internal.units.ProblemFolder;
import org.dispatchlab.search.Optimizer;
import org.dispatchlab.study.Results;
import org.dispatchlab.study.Study;
import org.dispatchlab.study.Trial;
import org.dispatchlab.study.internal.Journal;

/** A study's folder, locked while a run or a save writes to it. */
public final class StudyFolder implements Journal {
  /**
   * Closing any channel of a file drops this process's lock on it, so the process keeps its own
   * list.
   */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  /** These lines say where a study came from, not what it is. */
  private static final Pattern INCIDENTAL = Pattern.compile("(library|note),.*");

  private final Path folder;
  private final Path trials;
  private final Study study;
  private final Path key;
  private final FileChannel lock;

  /** The service that the study package asks for. */
  public static final class Opener implements Journal.Opener {
    @Override
    public Journal open(Study study, Path folder) {
      return StudyFolder.open(study, folder);
    }
  }

  private StudyFolder(Study study, Path folder) throws IOException {
    this.study = study;
    this.folder = folder;
    trials = folder.resolve("trials.csv");
    key = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
    lock = lock();
  }

  private FileChannel lock() throws IOException {
    String busy = folder + " is in use by a running study";
    if (!OPEN.add(key)) {
      throw new IllegalStateException(busy);
    }
    boolean locked = false;
    try {
      FileChannel channel =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      locked = channel.tryLock() != null;
      if (!locked) {
        channel.close();
        throw new IllegalStateException(busy);
      }
      return channel;
    } finally {
      if (!locked) {
        OPEN.remove(key);
      }
    }
  }

  public static StudyFolder open(Study study, Path folder) {
    Require.that(
        Disk.list(folder).isEmpty() || Files.exists(folder.resolve("study.csv")),
        "%s holds other files and no study.csv. Choose a new or empty folder",
        folder);
    try {
      StudyFolder opened = new StudyFolder(study, folder);
      try {
        opened.describe();
        return opened;
      } catch (RuntimeException refusal) {
        opened.close();
        throw refusal;
      }
    } catch (IOException e) {
      throw Disk.failure("write", folder, e);
    }
  }

  public static Results load(Path folder) {
    Require.that(Files.isDirectory(folder), "%s: no such folder", folder);
    Study study = StudyFiles.read(Folder.of(folder));
    return Results.of(study, TrialRows.read(folder.resolve("trials.csv"), study));
  }

  /** trials.csv is made last, so a folder without one has nothing to lose. */
  private void describe() {
    Map<String, String> files = StudyFiles.of(study);
    List<String> optional = ProblemFolder.OPTIONAL.stream().map(name -> "problem/" + name).toList();
    if (!Files.exists(trials)) {
      Disk.writeFolder(folder, files, optional);
      rewrite(List.of());
      return;
    }
    StudyFiles.manifest(Folder.of(folder)); // refuses a later format
    List<String> differences =
        Stream.concat(files.keySet().stream(), optional.stream())
            .distinct()
            .flatMap(name -> difference(name, files.getOrDefault(name, "")).stream())
            .toList();
    Require.that(
        differences.isEmpty(),
        "%s holds a different study. Use another folder, or delete this one. %s",
        folder,
        String.join("; ", differences));
  }

  private Optional<String> difference(String name, String wanted) {
    Path file = folder.resolve(name);
    List<String> kept = Files.exists(file) ? essentials(Source.of(file).text()) : List.of();
    List<String> now = essentials(wanted);
    if (kept.equals(now)) {
      return Optional.empty();
    }
    Set<String> keptLines = Set.copyOf(kept);
    Set<String> nowLines = Set.copyOf(now);
    List<String> onlyKept =
        kept.stream().filter(line -> !nowLines.contains(line)).limit(3).toList();
    List<String> onlyNow = now.stream().filter(line -> !keptLines.contains(line)).limit(3).toList();
    return Optional.of(
        onlyKept.isEmpty() && onlyNow.isEmpty()
            ? name + " is in another order"
            : name + " has " + quoted(onlyKept) + " where this study has " + quoted(onlyNow));
  }

  private static String quoted(List<String> lines) {
    return lines.isEmpty()
        ? "nothing"
        : lines.stream().collect(Collectors.joining("\", \"", "\"", "\""));
  }

  private static List<String> essentials(String text) {
    boolean manifest = text.startsWith("setting,value");
    return text.lines()
        .filter(line -> !line.isBlank() && !(manifest && INCIDENTAL.matcher(line).matches()))
        .toList();
  }

  @Override
  public List<Trial> kept() {
    return TrialRows.read(trials, study);
  }

  @Override
  public boolean vouchesFor(Optimizer method) {
    Manifest manifest = StudyFiles.manifest(Folder.of(folder));
    return StudyFiles.isBuiltIn(method)
        && manifest.text("objective").equals(Optional.of("problem"))
        && manifest.text("library").equals(Optional.of(Bundle.version()));
  }

  @Override
  public void append(Trial trial) {
    // A plain stream, since an interrupt would close a channel in the middle of a row.
    try (OutputStream out = new FileOutputStream(trials.toFile(), true)) {
      out.write(TrialRows.row(trial));
    } catch (IOException e) {
      throw Disk.failure("write", trials, e);
    }
  }

  @Override
  public void rewrite(List<Trial> all) {
    Disk.write(
        trials, Stream.concat(Stream.of(TrialRows.header()), all.stream().map(TrialRows::row)));
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw Disk.failure("unlock", folder, e);
    } finally {
      OPEN.remove(key);
    }
  }
}
