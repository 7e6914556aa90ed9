/**
 * What every format is read into: variables, shapes, numbers and the limits on them. Not part of
 * the API.
 */
@NullMarked
package org.stiefel4j.io.internal.model;

import org.jspecify.annotations.NullMarked;
