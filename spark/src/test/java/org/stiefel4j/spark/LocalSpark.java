package org.stiefel4j.spark;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

final class LocalSpark {
  private LocalSpark() {}

  /** Starts Spark in this JVM, with the extension and a second try for each task. */
  static SparkSession start(String serializer, Path warehouse) {
    return SparkSession.builder()
        .master("local[2,2]")
        .config("spark.serializer", "org.apache.spark.serializer." + serializer)
        .config("spark.ui.enabled", false)
        .config("spark.sql.extensions", StiefelExtensions.class.getName())
        .config("spark.stiefel4j.tolerance", "1e-11")
        .config("spark.log.level", "OFF")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.warehouse.dir", warehouse.toString())
        .config("spark.sql.shuffle.partitions", 3)
        .getOrCreate();
  }
}
