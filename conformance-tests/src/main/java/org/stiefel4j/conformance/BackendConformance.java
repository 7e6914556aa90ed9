package org.stiefel4j.conformance;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.stiefel4j.linalg.Backend;

/**
 * The conformance suite, as a JUnit 5 test with one case for each numbered rule.
 *
 * <pre>{@code
 * class MyBackendTest extends BackendConformance {
 *   protected Backend backend() {
 *     return new MyBackend();
 *   }
 * }
 * }</pre>
 */
public abstract class BackendConformance {
  /** Turns an endless loop in a library into a failure; it is no measure of speed. */
  private static final Duration HANG = Duration.ofMinutes(10);

  /** For subclasses. */
  protected BackendConformance() {}

  /** Returns the backend to test. */
  protected abstract Backend backend();

  /** Returns one test for each rule. */
  @TestFactory
  public final Stream<DynamicTest> rules() {
    Backend backend = backend();
    return Rule.all().stream()
        .map(
            rule ->
                dynamicTest(
                    rule.number() + " " + rule.title(),
                    () -> Assertions.assertTimeoutPreemptively(HANG, () -> check(rule, backend))));
  }

  /** Names the rule in a failure, since some reports give only a test's place. */
  private static void check(Rule rule, Backend backend) {
    try {
      rule.check().accept(backend);
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(
          "Rule " + rule.number() + ", \"" + rule.title() + "\": " + e.getMessage(), e);
    }
  }
}
