/**
 * Reads and writes matrices as NumPy, MATLAB, Octave, R and spreadsheets save them. Start with
 * {@link org.stiefel4j.io.MatrixFiles}.
 */
@NullMarked
package org.stiefel4j.io;

import org.jspecify.annotations.NullMarked;
