/** Frames as functions of parameters. Not part of the API. */
@NullMarked
package org.stiefel4j.internal.interpolation;

import org.jspecify.annotations.NullMarked;
