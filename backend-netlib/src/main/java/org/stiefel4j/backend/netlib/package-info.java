/** The backend on BLAS and LAPACK. Choose it by the name {@code netlib}. */
@NullMarked
package org.stiefel4j.backend.netlib;

import org.jspecify.annotations.NullMarked;
