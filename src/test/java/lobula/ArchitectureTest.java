package lobula;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lobula.movie.Internal;
import lobula.run.Catalog;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "movie",
          "engine",
          "model",
          "analysis",
          "settings",
          "io",
          "picture",
          "run",
          "command",
          "imagej",
          "cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("lobula");

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "lobula." + layer + "..").toArray(String[]::new);
  }

  /** From the first layer down to this one. */
  private static String[] downTo(String layer) {
    return packages(LAYERS.subList(0, LAYERS.indexOf(layer) + 1));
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
                        && (type.isAnnotatedWith(Internal.class)
                                || type.getPackage().isAnnotatedWith(Internal.class))
                            == api.contains(type.getName()))
            .map(JavaClass::getName)
            .toList());
  }

  @Test
  void everyPackageHasItsPlaceAndSaysItsJob() throws IOException {
    classes()
        .that()
        .resideOutsideOfPackage("lobula")
        .should()
        .resideInAnyPackage(packages(LAYERS))
        .check(CLASSES);
    for (String name : CLASSES.stream().map(JavaClass::getPackageName).distinct().toList()) {
      Path info = Path.of("src", "main", "java", name.replace('.', '/'), "package-info.java");
      assertTrue(Files.readString(info).matches("(?s)/\\*\\*.{20,}@NullMarked.*"), name);
    }
  }

  @Test
  void theModelsAndTheFacadeNeedNeitherImageJNorAwt() {
    noClasses()
        .that()
        .resideInAnyPackage(downTo("settings"))
        .or()
        .resideInAPackage("lobula")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "org.scijava..", "java.awt..", "javax..")
        .check(CLASSES);
  }
}
