package org.stiefel4j.spark;

import org.junit.jupiter.api.Tag;

@Tag("extended")
class KryoSparkTest extends StiefelSparkTest {
  @Override
  String serializer() {
    return "KryoSerializer";
  }
}
