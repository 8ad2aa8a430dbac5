/** Lambda iteration and branch and bound: the answers that heuristics are judged by. */
@NullMarked
package org.dispatchlab.exact;

import org.jspecify.annotations.NullMarked;
