/** The backend on ojAlgo. Choose it by the name {@code ojalgo}. */
@NullMarked
package org.stiefel4j.backend.ojalgo;

import org.jspecify.annotations.NullMarked;
