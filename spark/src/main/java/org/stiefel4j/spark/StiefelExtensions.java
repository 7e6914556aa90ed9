package org.stiefel4j.spark;

import org.apache.spark.sql.SparkSessionExtensions;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Registers the SQL functions in every session, when it is named in {@code spark.sql.extensions}.
 * The settings are {@code spark.stiefel4j.backend}, {@code .metric}, {@code .align} and {@code
 * .tolerance}, which are read when each query is resolved. Functions that {@link
 * StiefelSpark#registerFunctions} gave a session take the place of these.
 */
public final class StiefelExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  /** Spark calls this. */
  public StiefelExtensions() {}

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    SqlFunction.all().forEach(function -> ConfiguredFunction.inject(extensions, function));
    return BoxedUnit.UNIT;
  }
}
