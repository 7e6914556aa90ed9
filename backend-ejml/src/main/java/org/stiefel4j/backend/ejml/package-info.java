/** The backend on EJML. Choose it by the name {@code ejml}. */
@NullMarked
package org.stiefel4j.backend.ejml;

import org.jspecify.annotations.NullMarked;
