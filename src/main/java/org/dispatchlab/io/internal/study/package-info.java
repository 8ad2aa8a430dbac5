/** The files of a saved study. Not public API. */
@NullMarked
package org.dispatchlab.io.internal.study;

import org.jspecify.annotations.NullMarked;
