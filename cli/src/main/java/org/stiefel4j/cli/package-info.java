/** The {@code stiefel} command. Its arguments and output are the API; these classes are not. */
@NullMarked
package org.stiefel4j.cli;

import org.jspecify.annotations.NullMarked;
