/** A step of the build, which no user runs. */
@NullMarked
package org.stiefel4j.openblas;

import org.jspecify.annotations.NullMarked;
