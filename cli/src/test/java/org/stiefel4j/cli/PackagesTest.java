package org.stiefel4j.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the packages of the command and of io to their order. */
class PackagesTest {
  /** From the bottom up. A package may use those before it, and no other. */
  @ParameterizedTest
  @CsvSource({
    "org.stiefel4j.io.internal, model text table format hdf5",
    "org.stiefel4j.cli.internal, output input options report experiments commands"
  })
  void noPackageUsesOneAboveIt(String root, String order) {
    JavaClasses classes = new ClassFileImporter().importPackages(root);
    String[] layers =
        Stream.of(order.split(" ")).map(name -> root + "." + name).toArray(String[]::new);
    assertThat(
            classes.stream()
                .map(type -> type.getPackageName())
                .filter(name -> !name.equals(root))
                .distinct())
        .containsExactlyInAnyOrder(layers);
    for (int i = 0; i + 1 < layers.length; i++) {
      noClasses()
          .that()
          .resideInAPackage(layers[i])
          .should()
          .dependOnClassesThat(resideInAnyPackage(Arrays.copyOfRange(layers, i + 1, layers.length)))
          .check(classes);
    }
  }
}
