package org.stiefel4j.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleTest {
  @ParameterizedTest
  @CsvSource({
    "sun.stderr.encoding, cp850, IBM850",
    "stderr.encoding, cp850, IBM850",
    "stderr.encoding, none-such, UTF-8"
  })
  void theCodePageIsFoundOnOldAndNewJava(String key, String value, String expected) {
    Properties system = new Properties();
    system.setProperty(key, value);
    assertThat(Console.codePage(system).name()).isEqualTo(expected);
  }
}
