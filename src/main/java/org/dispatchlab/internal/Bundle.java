package org.dispatchlab.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The files that the jar carries: its version, data/ and notebooks/. */
public final class Bundle {
  public static final String HANDOUT = "/org/dispatchlab/handout/";

  private Bundle() {}

  public static String version() {
    return new String(bytes("/org/dispatchlab/version.txt").orElseThrow(), StandardCharsets.UTF_8)
        .strip();
  }

  public static Optional<byte[]> bytes(String resource) {
    try (InputStream in = Bundle.class.getResourceAsStream(resource)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + resource + " from the jar: " + e, e);
    }
  }
}
