package org.stiefel4j.conformance;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.stiefel4j.linalg.Backend;

/** One numbered requirement; its check throws {@link AssertionError} if a backend breaks it. */
record Rule(String number, String title, Consumer<Backend> check) {
  static List<Rule> all() {
    return Stream.of(
            ProductRules.ALL,
            FactorRules.ALL,
            EquationRules.ALL,
            ExponentialRules.ALL,
            ContractRules.ALL,
            GeometryRules.ALL)
        .flatMap(List::stream)
        .toList();
  }
}
