package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.puffling.conformance.command.Outcome;

/** A chain that we publish, from a.zip over b+%.zip to c.zip, and a server that misbehaves. */
class OtaHttpTest extends Workbench {
  private FlakyServer server;
  private String update;

  @BeforeEach
  void publishAndServe() throws Exception {
    ThrowawayKey.ecdsa().writeInto(folder);
    Files.createDirectory(file("site"));
    List<String> builds = List.of("a.zip", "b+%.zip", "c.zip");
    for (int i = 0; i < builds.size(); i++) {
      try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file(builds.get(i))))) {
        zip.putNextEntry(new ZipEntry("system"));
        zip.write(system(i));
      }
      if (i > 0) {
        succeeds(
            "ota publish @"
                + builds.get(i - 1)
                + " @"
                + builds.get(i)
                + " @site --key @key.pk8 --cert @cert.pem");
      }
    }
    server = new FlakyServer(file("site"));
    update = "ota update @a.zip " + server.url() + " @out --cert @cert.pem";
  }

  @AfterEach
  void stopServer() {
    server.close();
  }

  @Test
  void deliversASignedBuild() throws IOException {
    assertDelivers(update);
    succeeds("ota verify @out/c.zip --cert @cert.pem");
  }

  @Test
  void goesOnFromTheSignedBuildOfAnEarlierUpdate() throws IOException {
    server.once("b+%.delta", FlakyServer.status(410), FlakyServer::serve);
    succeeds(update.replace("@out", "@first"));
    assertDelivers(update.replace("@a.zip", "@first/b+%.zip"));
  }

  @Test
  void resumesAfterEveryCut() throws IOException {
    server.on("a.update", FlakyServer.cutAfter(500));
    assertDelivers(update);
    assertTrue(server.requests.containsAll(List.of("a.update bytes=500-", "a.update bytes=2000-")));
  }

  @Test
  void resumesInALaterRun() throws IOException {
    server.once("b+%.update", FlakyServer.cutAfter(700), FlakyServer.status(503));
    assertNoBuild(74, "503", update);
    server.requests.clear();
    server.on("b+%.update", FlakyServer::serve);
    assertDelivers(update);
    assertEquals(
        List.of("b+%.update bytes=700-"),
        server.requests.stream().filter(request -> request.contains(".update")).toList());
  }

  @Test
  void startsOverIfWhatWasLeftIsWrong() throws IOException {
    Files.write(Files.createDirectory(file("out")).resolve("a.update.part"), new byte[100]);
    assertDelivers(update);
  }

  @Test
  void copesWithAServerThatIgnoresRanges() throws IOException {
    server.once("a.update", FlakyServer.cutAfter(500), FlakyServer::ignoreRange);
    assertDelivers(update);
    assertTrue(server.requests.contains("a.update bytes=500-"));
  }

  @Test
  void followsRedirectsWithItsRange() throws IOException {
    server.on("a.delta", FlakyServer.redirect(server.url() + "/moved/a.delta"));
    server.once("a.update", FlakyServer.cutAfter(500), FlakyServer.redirect("moved/a.update"));
    assertDelivers(update);
    assertTrue(server.requests.contains("moved/a.update bytes=500-"));
  }

  @Test
  void stopsAtTheStatedSize() throws IOException {
    server.on(
        "a.update",
        (exchange, content) ->
            FlakyServer.serve(exchange, Arrays.copyOf(content, content.length + 999)));
    assertDelivers(update);
  }

  @Test
  void troubleNeverEndsTheChain() throws IOException {
    server.on("c.delta_revoked", FlakyServer.status(403));
    fails(74, "c.delta_revoked: the server answered with status 403", update);
    server.on("a.delta", FlakyServer.status(500));
    fails(74, "status 500", update);
    server.on("a.delta", FlakyServer.cutAfter(50));
    fails(74, "a.delta", update);
    server.on("a.delta", FlakyServer.redirect("a.delta"));
    fails(74, "redirects", update);
    server.on("a.delta", FlakyServer.webPage(0));
    fails(65, "a web page", update);
    server.on("a.delta", (exchange, content) -> {});
    fails(74, "nothing arrived", update + " --timeout 0.2");
  }

  @Test
  void aMissingDeltaEndsTheChainButAMissingPatchIsAnError() throws IOException {
    succeeds(update.replace("@a.zip", "@c.zip"));
    assertPrinted("Nothing was updated: " + server.url() + " has no c.delta.");
    assertPrinted("give --name");
    server.on("a.update", FlakyServer.status(404));
    assertNoBuild(74, "status 404", update);
  }

  @Test
  void givesUpOnAStalledDownload() throws IOException {
    server.once("a.update", FlakyServer.stallAfter(500), FlakyServer.stallAfter(0));
    assertNoBuild(74, "nothing arrived", update + " --timeout 1");
  }

  @Test
  void aDamagedPatchIsRefusedAndNotKept() throws IOException {
    server.on(
        "a.update", (exchange, content) -> FlakyServer.serve(exchange, new byte[content.length]));
    assertNoBuild(65, "CHAIN-MATCH", update);
    server.on(
        "a.update", (exchange, content) -> FlakyServer.serve(exchange, Arrays.copyOf(content, 99)));
    assertNoBuild(65, "CHAIN-MATCH", update);
    assertFalse(Files.exists(file("out/a.update.part")));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100_000})
  void saysThatADownloadIsAWebPage(int paddingBytes) throws IOException {
    server.on("a.update", FlakyServer.webPage(paddingBytes));
    assertNoBuild(65, "/a.update: the answer is a web page: CHAIN-MATCH", update);
    assertFalse(Files.exists(file("out/a.update.part")));

    server.once("a.update", FlakyServer.cutAfter(500), FlakyServer.webPage(paddingBytes));
    assertNoBuild(65, "/a.update: the answer is a web page", update);

    Files.writeString(file("a.zip"), "something else");
    server.on("c.zip", FlakyServer.webPage(paddingBytes));
    assertNoBuild(65, "/c.zip: the answer is a web page", update + " --full " + server.url());
    assertFalse(Files.exists(file("out/c.zip.part")));
  }

  @Test
  void takesTheFullBuildIfNothingMatches() throws IOException {
    Files.copy(file("c.zip"), file("site/c.zip"));
    Files.writeString(file("a.zip"), "something else");
    fails(65, "PLAN-FULL", update);
    assertDelivers(update + " --full " + server.url());
    assertFalse(server.requests.contains("a.update"));
  }

  @Test
  void neverDownloadsOverTheCurrentBuild() throws IOException {
    Files.copy(file("a.zip"), Files.createDirectory(file("out")).resolve("a.update.part"));
    assertNoBuild(2, "also an input", update.replace("@a.zip", "@out/a.update.part --name a.zip"));
    assertSameContent("a.zip", "out/a.update.part");
  }

  /** Each build has 3,000 bytes that the one before lacks. */
  private static byte[] system(int build) {
    byte[] bytes = new byte[20_000 + 3000 * build];
    new Random(1).nextBytes(bytes);
    return bytes;
  }

  private void assertDelivers(String command) throws IOException {
    succeeds(command);
    try (ZipFile zip = new ZipFile(file("out/c.zip").toFile());
        Stream<Path> left = Files.list(file("out"))) {
      assertEquals(ZipEntry.STORED, zip.getEntry("system").getMethod());
      assertEquals(
          -1,
          Arrays.mismatch(system(2), zip.getInputStream(zip.getEntry("system")).readAllBytes()));
      assertEquals(List.of(file("out/c.zip")), left.toList());
    }
  }

  private void assertNoBuild(int exitCode, String complaint, String command) {
    Outcome outcome = run(command);
    assertEquals(exitCode, outcome.exitCode(), outcome.message());
    assertTrue(outcome.message().contains(complaint), outcome.message());
    assertFalse(Files.exists(file("out/c.zip")));
  }
}
