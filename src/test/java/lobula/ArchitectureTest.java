package lobula;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> CORE =
      List.of(
          "movie",
          "stimulus",
          "retina",
          "detector",
          "spectrum",
          "velocity",
          "collator",
          "selfmotion",
          "experiment");
  private static final List<String> LAYERS =
      Stream.concat(CORE.stream(), Stream.of("io", "picture", "command", "imagej", "cli")).toList();
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("lobula");

  private static String[] packages(List<String> layers) {
    return Stream.concat(
            Stream.of("lobula"), layers.stream().map(layer -> "lobula." + layer + ".."))
        .toArray(String[]::new);
  }

  @Test
  void eachPackageDependsOnlyOnThoseBeforeIt() {
    for (int i = 0; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage("lobula." + LAYERS.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
          .allowEmptyShould(true)
          .check(CLASSES);
    }
  }

  @Test
  void everyPackageHasItsPlace() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(CLASSES);
  }

  @Test
  void theModelsAndTheFacadeNeedNeitherImageJNorAwt() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(CORE))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "ij..",
            "org.scijava..",
            "java.awt..",
            "javax..",
            "lobula.io..",
            "lobula.picture..",
            "lobula.command..")
        .check(CLASSES);
  }
}
