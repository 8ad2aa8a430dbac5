package org.dispatchlab.notebook.internal;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.dispatchlab.internal.Bundle;
import org.dispatchlab.internal.Text;
import org.dispatchlab.io.internal.Disk;

/**
 * Unpacks the notebooks and data that the jar carries. A file that is already there is never
 * touched.
 */
final class Handout {
  private Handout() {}

  /** Returns the folder of notebooks. */
  static Path unpack(Path home) throws IOException {
    int written = 0;
    try (FileSystem jar = FileSystems.newFileSystem(Installation.jar());
        Stream<Path> files = Files.walk(jar.getPath(Bundle.HANDOUT))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = jar.getPath(Bundle.HANDOUT).relativize(file).toString();
        if (name.contains("/") && !Files.exists(home.resolve(name))) {
          Disk.write(home.resolve(name), Files.readAllBytes(file));
          written++;
        } else if (name.contains("/")
            && !Arrays.equals(Files.readAllBytes(file), Files.readAllBytes(home.resolve(name)))) {
          System.out.println(
              "Kept your " + name + ". To get the original back, rename yours and run this again.");
        }
      }
    }
    if (written > 0) {
      System.out.println("Unpacked " + Text.count(written, "file") + " into notebooks and data.");
    }
    return home.resolve("notebooks");
  }
}
