/** The command's streams and exit statuses, and the choice of which command runs. */
@NullMarked
package org.stiefel4j.cli.internal;

import org.jspecify.annotations.NullMarked;
