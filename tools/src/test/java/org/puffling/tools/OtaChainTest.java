package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.puffling.conformance.delta.DeltaReader;
import org.puffling.conformance.delta.DeltaWriter;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.UnsupportedInputException;
import org.puffling.ota.chain.Build;
import org.puffling.ota.chain.Chain;
import org.puffling.ota.chain.Fingerprint;
import org.puffling.ota.chain.Names;
import org.puffling.ota.chain.Patch;
import org.puffling.ota.chain.Step;

/** The chain that OpenDelta's own server script published. The digests are those that it states. */
class OtaChainTest extends Workbench {
  private static final String UPDATE = "ota update @site/" + base(1) + ".zip @site @out";
  private static final String SIGNED = " --cert @site/cert.x509.pem";
  private static final Path FILES = Page.HOME.resolve("corpora/files/ota");

  @BeforeEach
  void copyTheChain() throws IOException {
    Files.createDirectory(file("site"));
    try (DirectoryStream<Path> published = Files.newDirectoryStream(FILES.resolve("chain"))) {
      for (Path path : published) {
        Files.copy(path, file("site/" + path.getFileName()));
      }
    }
  }

  @Test
  void leadsToTheLastBuildInEitherForm() throws IOException {
    succeeds(UPDATE);
    assertBuild(6, "29b769fd714c1040ca2ca68a1cfea17f");
    succeeds(UPDATE + SIGNED);
    assertPrinted("cost 1196\n");
    assertBuild(6, "6b611acba3c79e44fa991512121712e1");
    succeeds(UPDATE + SIGNED);
    assertPrinted("cost 0\n");
    succeeds(UPDATE);
    assertBuild(6, "29b769fd714c1040ca2ca68a1cfea17f");
  }

  @Test
  void deliversTheBuildBeforeARevokedStep() throws IOException {
    Files.move(file("site/" + base(5) + ".delta"), file("site/" + base(5) + ".delta_revoked"));
    succeeds(UPDATE + SIGNED);
    assertBuild(5, "81a4ed475a4ff1eecea44f88ffb7ac75");
    assertFalse(Files.exists(file("out/" + base(6) + ".zip")));
  }

  @Test
  void leavesTheCurrentBuildAndThePatchesInTheFolder() throws IOException {
    succeeds(UPDATE.replace("@out", "@site"));
    for (String name : List.of(base(1) + ".zip", base(1) + ".update")) {
      assertEquals(-1, Files.mismatch(FILES.resolve("chain/" + name), file("site/" + name)));
    }
  }

  @Test
  void aRenamedBuildDoesNotPassForTheNewest() throws IOException {
    String name = base(1) + ".zip";
    for (String renamed : List.of("rom.zip", base(6) + ".zip")) {
      Files.copy(file("site/" + name), file(renamed));
      fails(2, "give --name " + name, "ota update @" + renamed + " @site @out");
    }
    succeeds("ota update @old.gz @site @out");
    assertPrinted("Nothing was updated");

    succeeds("ota update @rom.zip @site @out --name " + name);
    succeeds("ota update @out/" + base(6) + ".zip @site @out");
    assertPrinted(base(6) + ".zip is up to date: the steps in");
  }

  @Test
  void aBuildIsUpToDateIfItsOnlyStepIsRevoked() throws IOException {
    Files.delete(file("site/" + base(2) + ".delta"));
    Files.move(file("site/" + base(1) + ".delta"), file("site/" + base(1) + ".delta_revoked"));
    succeeds(UPDATE);
    assertPrinted("is up to date: every step from it is revoked");
  }

  @Test
  void aDryRunWritesNothing() {
    succeeds(UPDATE + " --dry-run");
    assertPrinted("cost 58595\n");
    assertFalse(Files.exists(file("out")));
  }

  @Test
  void deliversNothingThatFailsACheck() throws Exception {
    ThrowawayKey.ecdsa().writeInto(folder);
    fails(65, "SIGN-VALUE", UPDATE + " --cert @cert.pem");
    Files.write(file("site/" + base(3) + ".update"), new byte[18980]);
    fails(65, "CHAIN-MATCH", UPDATE);
    fails(74, "no such file", UPDATE.replace("@site @out", "@typo @out"));
  }

  @Test
  void aPlanReplacesNoDeltaOfTheChain() throws IOException {
    String current = "current 1 " + "0".repeat(32) + " " + base(1) + ".zip\nfull\n";
    Files.writeString(file("site/situation"), current);
    succeeds("ota plan @site/situation @plan");
    String later = base(3) + ".delta";
    fails(2, "would destroy", "ota plan @site/situation @site/" + later);
    assertEquals(-1, Files.mismatch(FILES.resolve("chain/" + later), file("site/" + later)));
  }

  @Test
  void writesADeltaAsTheOriginalDoes() throws IOException {
    Path path = file("site/" + base(1) + ".delta");
    assertEquals(
        Files.readString(path),
        DeltaWriter.text(DeltaReader.readIfPresent(path).orElseThrow(), List.of(Digest.MD5)));
  }

  @Test
  void inspectExplainsADelta() {
    succeeds("inspect @site/" + base(1) + ".delta");
    assertPrinted("out.size_official");
    assertPrinted("252390");
  }

  @Test
  void aChainHasAtMostTenThousandSteps() throws IOException {
    assertEquals(10_000, Chain.follow("0.zip", stepsUpTo(10_000)).steps().size());
    assertEquals(
        "CHAIN-LOOP",
        assertThrows(
                UnsupportedInputException.class, () -> Chain.follow("0.zip", stepsUpTo(10_001)))
            .ruleId());
  }

  private static Chain.Publisher stepsUpTo(int count) {
    Fingerprint any = new Fingerprint(0, Map.of(Digest.MD5, "0".repeat(32)));
    Patch patch = new Patch("patch", any, any);
    return name ->
        Optional.of(Integer.parseInt(Names.base(name)))
            .filter(i -> i < count)
            .map(
                i ->
                    new Step(
                        name,
                        new Build(i + ".zip", any, any, any),
                        patch,
                        patch,
                        new Build((i + 1) + ".zip", any, any, any)));
  }

  private static String base(int day) {
    return "omni-5.1.1-2015090" + day + "-testdev-NIGHTLY";
  }

  private void assertBuild(int day, String md5) throws IOException {
    assertEquals(
        md5,
        Digest.MD5.hexOf(ByteSource.of("", Files.readAllBytes(file("out/" + base(day) + ".zip")))));
  }
}
