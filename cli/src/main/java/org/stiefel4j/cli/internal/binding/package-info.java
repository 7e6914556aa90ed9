/** The Java end of the Python package, which carries this jar. */
@NullMarked
package org.stiefel4j.cli.internal.binding;

import org.jspecify.annotations.NullMarked;
