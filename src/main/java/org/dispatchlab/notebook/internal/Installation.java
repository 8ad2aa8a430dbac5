package org.dispatchlab.notebook.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.dispatchlab.io.internal.Disk;

/** Where this jar and this Java are. */
public final class Installation {
  private Installation() {}

  static Path jar() {
    try {
      return Path.of(
          Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot tell where the jar is: " + e, e);
    }
  }

  /** A program of this JDK, such as java or jshell. */
  static String tool(String name) {
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new IllegalStateException(
          "this Java is a bare runtime. Notebooks and scripts need a JDK, version 17 or later");
    }
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** The checkout that ./lab was started from, if it was. */
  static Optional<Path> checkout() {
    return Optional.ofNullable(System.getProperty("dispatchlab.checkout")).map(Path::of);
  }

  /** What to do, if the jar lies in a checkout whose sources have changed since it was built. */
  public static Optional<String> staleness() {
    Path jar = jar();
    Path sources = jar.resolveSibling("../src/main/java/org/dispatchlab");
    if (!Files.isRegularFile(jar) || !Files.isDirectory(sources)) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.walk(sources)) {
      return files.anyMatch(
              file ->
                  Files.isRegularFile(file)
                      && file.toFile().lastModified() > jar.toFile().lastModified())
          ? Optional.of(
              "But its jar is older than its sources: run mvn package, and restart the kernel.")
          : Optional.empty();
    } catch (IOException e) {
      throw Disk.failure("read", sources, e);
    }
  }
}
