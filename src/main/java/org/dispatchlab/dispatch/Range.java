package org.dispatchlab.dispatch;

import org.dispatchlab.internal.Text;

/**
 * The outputs from one value to another.
 *
 * @param lowMw the lower end
 * @param highMw the upper end
 */
public record Range(double lowMw, double highMw) {
  @Override
  public String toString() {
    return Text.format("%s to %s MW", lowMw, highMw);
  }
}
