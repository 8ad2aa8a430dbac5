/** How results become HTML and pictures. Not public API. */
@NullMarked
package org.dispatchlab.view.internal;

import org.jspecify.annotations.NullMarked;
