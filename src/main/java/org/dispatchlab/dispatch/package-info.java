/**
 * Units, cost curves, losses and constraints: the dispatch problem, and the audit of any answer to
 * it.
 */
@NullMarked
package org.dispatchlab.dispatch;

import org.jspecify.annotations.NullMarked;
