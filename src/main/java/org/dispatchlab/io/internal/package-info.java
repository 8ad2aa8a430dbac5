/** Bytes, cells and numbers: what every reader and writer shares. Not public API. */
@NullMarked
package org.dispatchlab.io.internal;

import org.jspecify.annotations.NullMarked;
