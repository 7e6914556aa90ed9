/** Dense matrices, and the interface through which a linear algebra library does the work. */
@NullMarked
package org.stiefel4j.linalg;

import org.jspecify.annotations.NullMarked;
