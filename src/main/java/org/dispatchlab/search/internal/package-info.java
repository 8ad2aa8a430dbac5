/** What other packages need to know of optimizers. Not public API. */
@NullMarked
package org.dispatchlab.search.internal;

import org.jspecify.annotations.NullMarked;
