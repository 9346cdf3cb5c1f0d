package elli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import elli.pipeline.Elli;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package may import those before it. */
  private static final List<String> ORDER =
      List.of(
          "kernel",
          "runtime",
          "dense",
          "eigen",
          "graph",
          "neighbors",
          "synthetic",
          "spectral",
          "grouping",
          "ellipsoid",
          "quality",
          "search",
          "terms",
          "model",
          "pipeline",
          "around",
          "config",
          "source",
          "assign",
          "traits",
          "report",
          "database",
          "sink",
          "memory",
          "run",
          "local",
          "procedures",
          "gds",
          "tools");

  private static final List<String> WITHOUT_NEO4J = ORDER.subList(0, ORDER.indexOf("database"));

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Elli.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "elli." + name + "..").toArray(String[]::new);
  }

  @Test
  void importsRunOneWay() {
    classes().should().resideInAnyPackage(packages(ORDER)).check(PRODUCT);
    for (int i = 0; i < ORDER.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(i, i + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(i + 1, ORDER.size())))
          .check(PRODUCT);
    }
  }

  @Test
  void theNumericsAndTheRulesOfReadingKnowNothingOfNeo4j() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(WITHOUT_NEO4J))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.neo4j..")
        .check(PRODUCT);
  }

  /** The command line runs them without a server's classes. */
  @Test
  void theRunAndItsMemoryKnowNothingOfNeo4j() {
    noClasses()
        .that()
        .resideInAnyPackage("elli.memory", "elli.run", "elli.local")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.neo4j..", "elli.database")
        .check(PRODUCT);
  }

  @Test
  void thePackagedCommandNeedsTheDriverButNoServer() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "elli.tools.reader", "elli.tools.store", "elli.tools.bolt", "elli.tools.cli")
        .and()
        .haveNameNotMatching(".*\\.(Main|Demo|EmbeddedDatabase).*")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(org\\.neo4j\\.(?!driver)|org\\.jgrapht|elli\\.(database|procedures|gds)\\.).*")
        .check(PRODUCT);
  }

  @Test
  void gdsTypesStayInOnePackageOfTheJar() {
    noClasses()
        .that()
        .resideOutsideOfPackages("elli.gds..", "elli.tools..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.neo4j.gds..")
        .check(PRODUCT);
  }

  @Test
  void onlyKernelsUseTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("elli.kernel")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(PRODUCT);
  }

  @Test
  void theJarUsesOnlyWhatItHoldsOrEveryServerHas() {
    classes()
        .that()
        .resideOutsideOfPackage("elli.tools..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "",
            "elli..",
            "java..",
            "javax..",
            "jdk.incubator.vector",
            "com.sun.management",
            "org.ejml..",
            "org.hipparchus..",
            "org.jspecify..",
            "org.neo4j..")
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .allSatisfy(
            each -> assertThat(each.isAnnotatedWith(NullMarked.class)).as(each.getName()).isTrue());
  }
}
