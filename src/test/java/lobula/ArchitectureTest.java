package lobula;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lobula.command.Catalog;
import lobula.movie.Internal;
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
  void whatIsPublicIsApiOrMarkedAsNot() {
    Set<String> api =
        Stream.concat(
                PublicInterface.TYPES.stream().map(Class::getName),
                Catalog.all().stream().map(PublicInterface::className))
            .collect(Collectors.toSet());
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(
                type ->
                    type.isTopLevelClass()
                        && Modifier.isPublic(type.reflect().getModifiers())
                        && !type.isAnnotation()
                        && type.isAnnotatedWith(Internal.class) == api.contains(type.getName()))
            .map(type -> type.getName())
            .toList());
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
