/** Portable kernels and helpers shared between modules. Not part of the API. */
@NullMarked
package org.stiefel4j.linalg.internal;

import org.jspecify.annotations.NullMarked;
