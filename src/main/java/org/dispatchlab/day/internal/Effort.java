package org.dispatchlab.day.internal;

import java.time.Duration;
import org.dispatchlab.internal.Progress;
import org.dispatchlab.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * How long the methods may go on. They count their work, so that a day gives the same schedule on
 * every machine that is quick enough; the clock only stops one that is not.
 */
final class Effort {
  /** A unit of work is a few operations. This many take a slow machine most of a second. */
  private static final double WORK_PER_SECOND = 1.5e8;

  private final long started;
  private final long nanos;
  private final Progress progress;
  private final @Nullable Effort whole;
  private double work;

  /** Ends a method that has no result to give half way. */
  static final class OutOfTime extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  Effort(Duration time, Progress progress) {
    this(
        null,
        Math.min(time.getSeconds(), 1_000_000_000) * 1_000_000_000 + time.getNano(),
        progress);
    work = nanos / 1e9 * WORK_PER_SECOND;
  }

  private Effort(@Nullable Effort whole, long nanos, Progress progress) {
    started = System.nanoTime();
    this.whole = whole;
    this.nanos = nanos;
    this.progress = progress;
  }

  /** A share of the work and the time that are left. What it spends, this one spends too. */
  Effort share(double fraction) {
    Effort part = new Effort(this, (long) (fraction * 1e9 * secondsLeft()), progress);
    part.work = fraction * work;
    return part;
  }

  double workLeft() {
    return work;
  }

  double secondsLeft() {
    return Math.max(0, (nanos - (System.nanoTime() - started)) / 1e9);
  }

  boolean remains() {
    return work > 0 && secondsLeft() > 0;
  }

  /** Counts work, shows progress, and notices an interrupt. */
  void spend(double done) {
    work -= done;
    if (whole != null) {
      whole.spend(done);
    } else {
      Require.uninterrupted("the scheduler");
      progress.advance(1);
    }
  }

  /** Throws once the time of the whole job has run out. */
  void requireTime() {
    if (whole != null) {
      whole.requireTime();
    } else if (secondsLeft() == 0) {
      throw new OutOfTime();
    }
  }
}
