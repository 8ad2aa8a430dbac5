/**
 * Optimizers over a box. They see an {@link org.dispatchlab.search.Objective} and no power system.
 */
@NullMarked
package org.dispatchlab.search;

import org.jspecify.annotations.NullMarked;
