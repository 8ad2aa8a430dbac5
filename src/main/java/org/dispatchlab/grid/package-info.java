/** Networks and AC load flow, in MW, MVAr, degrees and the case's own bus numbers. */
@NullMarked
package org.dispatchlab.grid;

import org.jspecify.annotations.NullMarked;
