/** The way in for the Spark module. Not part of the API. */
@NullMarked
package org.stiefel4j.internal.bridge;

import org.jspecify.annotations.NullMarked;
