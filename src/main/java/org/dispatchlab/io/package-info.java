/**
 * Files in and out, and the built-in systems. Bad input throws an {@link IllegalArgumentException}
 * that names the file, the line and the cause.
 */
@NullMarked
package org.dispatchlab.io;

import org.jspecify.annotations.NullMarked;
