/** The kernel's hooks and the launcher. Not public API. */
@NullMarked
package org.dispatchlab.notebook.internal;

import org.jspecify.annotations.NullMarked;
