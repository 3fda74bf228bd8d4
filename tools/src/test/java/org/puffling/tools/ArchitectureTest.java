package org.puffling.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import org.jspecify.annotations.NullMarked;

@AnalyzeClasses(packages = "org.puffling", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
  private static final String[] BEYOND_REFERENCE = {
    "org.puffling.conformance..", "org.puffling.tools.."
  };

  @ArchTest
  static final ArchRule PACKAGES_FORM_NO_CYCLE =
      slices().matching("org.puffling.(**)").should().beFreeOfCycles();

  @ArchTest
  static final ArchRule REFERENCE_USES_ONLY_PURE_JAVA_LIBRARIES =
      classes()
          .that()
          .resideOutsideOfPackages(BEYOND_REFERENCE)
          .should()
          .onlyDependOnClassesThat()
          .resideInAnyPackage(
              "java..",
              "org.puffling..",
              "org.jspecify..",
              "com.google.protobuf..",
              "org.apache.commons.compress.compressors.bzip2..",
              "org.tukaani.xz..",
              "org.brotli.dec..");

  /**
   * Checksums are fine anywhere. Puff and huff must not lean on the platform's zlib, but IMGDIFF2
   * is defined by its output, and adjusting a zip only inflates.
   */
  @ArchTest
  static final ArchRule REFERENCE_NEITHER_INFLATES_NOR_DEFLATES =
      noClasses()
          .that()
          .resideOutsideOfPackages(BEYOND_REFERENCE)
          .and()
          .resideOutsideOfPackages("org.puffling.imgdiff", "org.puffling.ota")
          .should()
          .dependOnClassesThat()
          .haveNameMatching("java\\.util\\.zip\\.(?!CRC32|Adler32|Check).*");

  @ArchTest
  static final ArchRule EVERY_PACKAGE_IS_NULL_MARKED =
      classes().that().haveSimpleName("package-info").should().beAnnotatedWith(NullMarked.class);
}
