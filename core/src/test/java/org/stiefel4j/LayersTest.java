package org.stiefel4j;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.dense.Workspace;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.MatrixBuffer;

class LayersTest {
  private static final JavaClasses CORE = new ClassFileImporter().importPath("target/classes");

  /** From the bottom up. A package may use those before it, and no other. */
  private static final List<String> LAYERS =
      List.of(
          "dense",
          "concurrent",
          "iterative",
          "geometry",
          "log",
          "shooting",
          "completion",
          "path",
          "auto",
          "published",
          "alignment",
          "samples",
          "distances",
          "statistics",
          "interpolation",
          "regression");

  @Test
  void noLayerUsesOneAboveIt() {
    for (int i = 0; i < LAYERS.size(); i++) {
      Stream<String> above =
          LAYERS.subList(i + 1, LAYERS.size()).stream()
              .map(name -> "org.stiefel4j.internal." + name);
      noClasses()
          .that()
          .resideInAPackage("org.stiefel4j.internal." + LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              Stream.concat(above, Stream.of("org.stiefel4j", "org.stiefel4j.internal.bridge"))
                  .toArray(String[]::new))
          .check(CORE);
    }
  }

  @Test
  void everyPackageHasItsPlace() {
    assertThat(
            CORE.stream()
                .map(type -> type.getPackageName().replace("org.stiefel4j.internal.", ""))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(LAYERS.stream(), Stream.of("org.stiefel4j", "bridge")).toList());
  }

  @Test
  void nothingAsksWhichSymmetryItHas() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..alignment")
        .and()
        .doNotBelongToAnyOf(Alignment.class, Settings.class, Space.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Symmetries.class)
        .check(CORE);
  }

  @Test
  void aSolutionCannotHoldARecycledBuffer() {
    noFields()
        .that()
        .areDeclaredInClassesThat()
        .areAssignableTo(Solution.class)
        .should()
        .haveRawType(MatrixBuffer.class)
        .orShould()
        .haveRawType(Workspace.class)
        .check(CORE);
  }
}
