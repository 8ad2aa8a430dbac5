package org.dispatchlab.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dispatchlab.internal.Require;

/**
 * Writing files so that a crash leaves the old one or the new, and failures that explain
 * themselves.
 */
public final class Disk {
  static final String UNFINISHED = ".unfinished";

  private Disk() {}

  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void write(Path file, byte[] bytes) {
    write(file, Stream.of(bytes));
  }

  /** Writes piece by piece, so that a large file is never whole in memory. */
  public static void write(Path file, Stream<byte[]> pieces) {
    Path draft = file.resolveSibling(file.getFileName() + UNFINISHED);
    try {
      Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (OutputStream out = Files.newOutputStream(draft)) {
        for (Iterator<byte[]> each = pieces.iterator(); each.hasNext(); ) {
          out.write(each.next());
        }
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure("write", file, e);
    }
  }

  /**
   * Writes a folder that is new, empty, or marked as one of the same kind by its first file.
   *
   * @param files the text of each file by relative path
   * @param stale files of this kind of folder that would change its meaning if left from before
   */
  public static void writeFolder(Path folder, Map<String, String> files, List<String> stale) {
    String marker = files.keySet().iterator().next();
    Require.that(
        list(folder).isEmpty() || Files.exists(folder.resolve(marker)),
        "%s holds other files and no %s. Choose a new or empty folder",
        folder,
        marker);
    files.forEach((name, text) -> write(folder.resolve(name), text));
    try {
      for (String name : stale) {
        if (!files.containsKey(name)) {
          Files.deleteIfExists(folder.resolve(name));
        }
      }
    } catch (IOException e) {
      throw failure("write", folder, e);
    }
  }

  /**
   * A folder's entries in order, but for hidden and half-written ones; none if it does not exist.
   */
  public static List<Path> list(Path folder) {
    if (!Files.exists(folder)) {
      return List.of();
    }
    Require.that(Files.isDirectory(folder), "%s is a file, not a folder", folder);
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(
              entry ->
                  !entry.getFileName().toString().startsWith(".")
                      && !entry.toString().endsWith(UNFINISHED))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw failure("read", folder, e);
    }
  }

  /** A kernel shows no causes, so the cause goes into the message. */
  public static UncheckedIOException failure(String verb, Path path, IOException cause) {
    String why =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : cause instanceof FileAlreadyExistsException
                ? cause.getMessage() + " is a file, not a folder"
                : cause.getMessage();
    return new UncheckedIOException("cannot " + verb + " " + path + ": " + why, cause);
  }
}
