/** The numerics of load flow, in per unit and by index. Not public API. */
@NullMarked
package org.dispatchlab.grid.internal;

import org.jspecify.annotations.NullMarked;
