package lobula;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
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
import lobula.model.detector.Detector;
import lobula.movie.Decimal;
import lobula.movie.Internal;
import lobula.movie.Settings;
import lobula.run.Catalog;
import lobula.settings.Options;
import org.junit.jupiter.api.Test;
import org.scijava.command.Command;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "kernel",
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
  void eachLayerDependsOnlyOnThoseBeforeIt() {
    for (int i = 0; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage("lobula." + LAYERS.get(i) + "..")
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
                  .or(resideInAPackage("lobula")))
          .check(CLASSES);
    }
  }

  @Test
  void noPackagesDependOnEachOther() {
    slices().matching("lobula.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void optionTextStopsAtTheSettings() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("engine", "model", "analysis", "picture")))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Settings.class, Options.class)
        .orShould()
        .callMethod(Decimal.class, "parse", String.class, String.class)
        .orShould()
        .callMethod(Double.class, "parseDouble", String.class)
        .orShould()
        .callMethod(Integer.class, "parseInt", String.class)
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("lobula.io..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Options.class)
        .check(CLASSES);
  }

  /** Experiments hold the papers' own models to their closed forms, so they know the kind. */
  @Test
  void analysesSeeADetectorAndNeverItsKind() {
    noClasses()
        .that()
        .resideInAPackage("lobula.analysis..")
        .and()
        .resideOutsideOfPackage("lobula.analysis.experiment")
        .should()
        .dependOnClassesThat()
        .implement(Detector.class)
        .check(CLASSES);
  }

  @Test
  void theCommandPackageHoldsOnlyCommandsAndTheirOptions() {
    classes()
        .that()
        .resideInAPackage("lobula.command")
        .and()
        .areTopLevelClasses()
        .and()
        .haveNameNotMatching(".*(Shared|package-info)")
        .should()
        .beAssignableTo(Command.class)
        .check(CLASSES);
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
                        // The kernels lie below the mark, and their package says so in words.
                        && !type.getPackageName().equals("lobula.kernel")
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
