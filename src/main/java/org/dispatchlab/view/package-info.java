/** Tablesaw tables and XChart charts of any result, and their export. */
@NullMarked
package org.dispatchlab.view;

import org.jspecify.annotations.NullMarked;
