/** Many trials of many methods, and their statistics. */
@NullMarked
package org.dispatchlab.study;

import org.jspecify.annotations.NullMarked;
