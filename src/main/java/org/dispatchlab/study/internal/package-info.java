/** Where a running study reports to. Not public API. */
@NullMarked
package org.dispatchlab.study.internal;

import org.jspecify.annotations.NullMarked;
