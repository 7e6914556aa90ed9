/** The measurements behind {@code compare} and {@code reproduce}. */
@NullMarked
package org.stiefel4j.cli.internal.experiments;

import org.jspecify.annotations.NullMarked;
