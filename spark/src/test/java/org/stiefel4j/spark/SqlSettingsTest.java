package org.stiefel4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stiefel4j.Alignment;
import org.stiefel4j.Stiefel;

/** Which settings the SQL functions use in a session that has the extension. */
class SqlSettingsTest {
  private static final String CALL =
      "stiefel_distance(array(array(1), array(0)), array(array(-0.6D), array(0.8D)))";
  private static final double ALIGNED = Math.acos(0.6);
  private static final double UNALIGNED = Math.acos(-0.6);
  private static final StiefelSpark UP_TO_SIGNS =
      StiefelSpark.of(Stiefel.create().withAlignment(Alignment.SIGNS));

  private static SparkSession first;
  private SparkSession session;

  @BeforeAll
  static void start(@TempDir Path warehouse) {
    first = LocalSpark.start("JavaSerializer", warehouse);
  }

  @AfterAll
  static void stop() {
    first.stop();
  }

  @BeforeEach
  void open() {
    session = first.newSession();
  }

  private static void assertGives(SparkSession session, String query, double expected) {
    assertThat(session.sql(query).first().getDouble(0)).isCloseTo(expected, within(1e-10));
  }

  @Test
  void eachQueryTakesTheSettingsOfItsMoment() {
    Dataset<Row> earlier = session.sql("select " + CALL);
    session.sql("SET spark.stiefel4j.align=signs");
    assertGives(session, "select " + CALL, ALIGNED);
    assertGives(session.newSession(), "select " + CALL, UNALIGNED);
    assertThat(earlier.first().getDouble(0)).isCloseTo(UNALIGNED, within(1e-10));
    session.conf().unset("spark.stiefel4j.align");
    assertGives(session, "select try_" + CALL, UNALIGNED);
    session.conf().set("spark.stiefel4j.align", "signs");
    assertGives(session, "select try_" + CALL, ALIGNED);
  }

  @Test
  void viewsAndGroupsTakeThemToo() {
    session.sql("create temporary view pairs as select " + CALL);
    session.conf().set("spark.stiefel4j.align", "signs");
    assertGives(session, "select * from pairs", ALIGNED);
    String ofRow = CALL.replace("array(1)", "array(1 - id)");
    assertGives(session, "select " + ofRow + " from range(1) group by " + ofRow, ALIGNED);
  }

  @Test
  void registeredFunctionsAreNeverReplaced() throws ReflectiveOperationException {
    UP_TO_SIGNS.registerFunctions(session);
    assertGives(session, "select " + CALL, ALIGNED);
    SparkSession clone =
        (SparkSession) session.getClass().getMethod("cloneSession").invoke(session);
    assertGives(clone, "select " + CALL, ALIGNED);
  }

  @Test
  void aMistypedSettingFailsOnlyTheQueriesThatUseIt() {
    session.conf().set("spark.stiefel4j.align", "sings");
    assertGives(session, "select 2D", 2);
    assertThatThrownBy(() -> session.sql("select try_" + CALL))
        .hasStackTraceContaining("spark.stiefel4j.align cannot be 'sings'");
    session.sql("SET spark.stiefel4j.align=signs");
    assertGives(session, "select " + CALL, ALIGNED);
  }
}
