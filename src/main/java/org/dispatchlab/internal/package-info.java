/** Argument checks and number formats that every package shares. Not public API. */
@NullMarked
package org.dispatchlab.internal;

import org.jspecify.annotations.NullMarked;
