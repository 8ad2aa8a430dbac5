/** The problem as arrays and kernels, for the solvers. Not public API. */
@NullMarked
package org.dispatchlab.dispatch.internal;

import org.jspecify.annotations.NullMarked;
