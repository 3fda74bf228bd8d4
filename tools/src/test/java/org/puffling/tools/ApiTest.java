package org.puffling.tools;

import static java.util.stream.Collectors.toCollection;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.puffling.io.Internal;

/**
 * The API of {@code reference} and {@code conformance}. What a release has in it stays for ever.
 */
@AnalyzeClasses(packages = "org.puffling", importOptions = ImportOption.DoNotIncludeTests.class)
class ApiTest {
  private static final String ROOT = "org.puffling.";

  /** No annotation can be put on these. */
  private static final String GENERATED = ROOT + "puffin.proto";

  private static final String API =
      """
      block.BlockUpdate block.diff.BlockDiff block.order.BlockOrder block.order.StashUse
      bsdiff.BrotliEncoder bsdiff.Bsdiff bsdiff.BsdiffFormat bsdiff.Bspatch bsdiff.Codec
      container.Containers container.FileType
      deflate.BitExtent deflate.ExtentFile deflate.Puff deflate.PuffExtent
      imgdiff.Imgdiff imgdiff.Imgpatch
      io.ByteSource io.FileSource
      io.InvalidInputException io.RefusedInputException io.UnsupportedInputException
      ota.ZipAdjust
      puffin.Puffin
      reloc.Relocation reloc.RelocationList reloc.StreamFormat
      reloc.pack.PackFormat reloc.pack.RelocationPacker
      vcdiff.Vcdiff vcdiff.encode.VcdiffEncoder
      conformance.command.ExitCode conformance.command.Outcome
      conformance.run.Implementation conformance.run.Result conformance.run.Runner
      conformance.run.Verdict conformance.suite.Case conformance.suite.Suite
      """;

  @ArchTest
  static void everyPublicClassIsListedOrInternal(JavaClasses all) {
    Set<String> listed = new TreeSet<>(List.of(API.strip().split("\\s+")));
    Set<String> found =
        api(all)
            .map(type -> type.getName().substring(ROOT.length()))
            .collect(toCollection(TreeSet::new));
    assertEquals(List.of(), without(found, listed), "Mark these @Internal, or list them");
    assertEquals(List.of(), without(listed, found), "These have left the API");
  }

  /** The Javadoc leaves out the packages that are marked. */
  @ArchTest
  static void aPackageIsInternalIfItHoldsNoApi(JavaClasses all) {
    Set<String> withApi =
        api(all).map(JavaClass::getPackageName).collect(toCollection(TreeSet::new));
    List<String> wronglyMarked =
        all.stream()
            .filter(ApiTest::isInLibrary)
            .filter(
                type ->
                    type.getPackage().isAnnotatedWith(Internal.class)
                        == withApi.contains(type.getPackageName()))
            .map(JavaClass::getPackageName)
            .distinct()
            .toList();
    assertEquals(List.of(), wronglyMarked);
  }

  @ArchTest
  static void signaturesNameOnlyTheApiAndTheJdk(JavaClasses all) {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : api(all).toList()) {
      List<JavaType> supertypes = new ArrayList<>(type.getInterfaces());
      type.getSuperclass().ifPresent(supertypes::add);
      supertypes.stream()
          .flatMap(supertype -> supertype.getAllInvolvedRawTypes().stream())
          .filter(ApiTest::isOutOfReach)
          .forEach(named -> leaks.add(type.getName() + " extends " + named.getName()));
      for (JavaMember member : type.getMembers().stream().filter(ApiTest::isApi).toList()) {
        member.getAllInvolvedRawTypes().stream()
            .filter(ApiTest::isOutOfReach)
            .forEach(named -> leaks.add(member.getFullName() + " names " + named.getName()));
      }
      type.getCodeUnits().stream()
          .filter(ApiTest::isApi)
          .flatMap(unit -> unit.getExceptionTypes().stream())
          .filter(ApiTest::isOutOfReach)
          .forEach(named -> leaks.add(type.getName() + " throws " + named.getName()));
    }
    assertEquals(List.of(), leaks);
  }

  private static Stream<JavaClass> api(JavaClasses all) {
    return all.stream().filter(ApiTest::isApi);
  }

  private static boolean isApi(JavaClass type) {
    return isInLibrary(type)
        && !type.getPackageName().equals(GENERATED)
        && isVisible(type.getModifiers())
        && !type.isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(ApiTest::isApi).orElse(true);
  }

  private static boolean isApi(JavaMember member) {
    return isVisible(member.getModifiers()) && !member.isAnnotatedWith(Internal.class);
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }

  private static boolean isInLibrary(JavaClass type) {
    return type.getName().startsWith(ROOT) && !type.getName().startsWith(ROOT + "tools.");
  }

  private static boolean isOutOfReach(JavaClass type) {
    return !type.isPrimitive() && !type.getName().startsWith("java.") && !isApi(type);
  }

  private static List<String> without(Set<String> names, Set<String> others) {
    return names.stream().filter(name -> !others.contains(name)).toList();
  }
}
