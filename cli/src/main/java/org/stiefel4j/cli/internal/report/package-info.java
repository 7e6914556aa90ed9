/** Tables and plots, for the terminal, JSON and HTML. */
@NullMarked
package org.stiefel4j.cli.internal.report;

import org.jspecify.annotations.NullMarked;
