package org.dispatchlab.search;

import java.util.random.RandomGenerator;
import org.dispatchlab.internal.Require;

/**
 * The SplitMix64 generator of Steele, Lea and Flood. The JDK leaves open how bounded and normal
 * numbers are drawn, so they are spelt out here: a saved seed must replay on any later Java.
 */
final class SplitMix implements RandomGenerator {
  private long state;

  SplitMix(long seed) {
    state = seed;
  }

  @Override
  public long nextLong() {
    state += 0x9e3779b97f4a7c15L;
    long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  @Override
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1.0p-53;
  }

  @Override
  public boolean nextBoolean() {
    return nextLong() < 0;
  }

  @Override
  public int nextInt(int bound) {
    return (int) (nextDouble() * Require.atLeast("bound", bound, 1));
  }

  /** Kinderman and Monahan's ratio of uniforms, with Leva's bounds that spare most logarithms. */
  @Override
  public double nextGaussian() {
    while (true) {
      double u = 1 - nextDouble();
      double v = 1.7156 * (nextDouble() - 0.5);
      double x = u - 0.449871;
      double y = Math.abs(v) + 0.386595;
      double q = x * x + y * (0.196 * y - 0.25472 * x);
      if (q < 0.27597 || (q <= 0.27846 && v * v <= -4 * u * u * StrictMath.log(u))) {
        return v / u;
      }
    }
  }
}
