/** The readers of MATPOWER, IEEE Common Data Format and CSV networks. Not public API. */
@NullMarked
package org.dispatchlab.io.internal.network;

import org.jspecify.annotations.NullMarked;
