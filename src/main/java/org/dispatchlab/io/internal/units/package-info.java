/** The reader and writer of unit tables, with their zones, fuels and losses. Not public API. */
@NullMarked
package org.dispatchlab.io.internal.units;

import org.jspecify.annotations.NullMarked;
