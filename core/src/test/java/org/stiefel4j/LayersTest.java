package org.stiefel4j;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Assignment;
import org.stiefel4j.internal.dense.Workspace;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.samples.Panels;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.SmallProducts;

class LayersTest {
  private static final JavaClasses CORE = new ClassFileImporter().importPath("target/classes");

  /** From the bottom up. A package may use those before it, and no other. */
  private static final List<String> LAYERS =
      List.of(
          "dense",
          "concurrent",
          "tile",
          "iterative",
          "geometry",
          "log",
          "minimize",
          "shooting",
          "completion",
          "path",
          "auto",
          "published",
          "accumulators",
          "alignment",
          "samples",
          "precise",
          "distances",
          "statistics",
          "interpolation",
          "regression",
          "inference");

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
        .doNotBelongToAnyOf(Alignment.class, Settings.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Symmetries.class)
        .check(CORE);
    // Other packages see only public members, of which none may answer yes or no.
    assertThat(Symmetry.class.getFields()).isEmpty();
    assertThat(Symmetry.class.getDeclaredMethods())
        .filteredOn(method -> Modifier.isPublic(method.getModifiers()))
        .isNotEmpty()
        .noneMatch(
            method -> method.getReturnType() == boolean.class || method.getReturnType().isEnum());
    assertThat(CORE.get(Symmetry.class).getAllSubclasses())
        .hasSize(4)
        .noneMatch(kind -> Modifier.isPublic(kind.reflect().getModifiers()));
  }

  @Test
  void thePublicPackageMultipliesNoMatrices() {
    Set<String> products =
        Set.of("times", "cross", "outer", "accumulate", "multiply", "svd", "eigen");
    noClasses()
        .that()
        .resideInAPackage("org.stiefel4j")
        .should()
        .callMethodWhere(
            describe(
                "a product or factorisation",
                call ->
                    call.getTargetOwner().isEquivalentTo(Algebra.class)
                        && products.contains(call.getName())))
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(SmallProducts.class, Assignment.class, Panels.class)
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
