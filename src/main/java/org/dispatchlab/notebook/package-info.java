/** Inline display, progress and exercises in a Jupyter kernel. */
@NullMarked
package org.dispatchlab.notebook;

import org.jspecify.annotations.NullMarked;
