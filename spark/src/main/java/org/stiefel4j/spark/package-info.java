/**
 * Frames on Apache Spark, for work that outgrows one machine. Start with {@link
 * org.stiefel4j.spark.StiefelSpark}.
 */
@NullMarked
package org.stiefel4j.spark;

import org.jspecify.annotations.NullMarked;
