package org.puffling.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class PublishCommandTest extends Workbench {
  private static final String KEYS = " --key @key.pk8 --cert @cert.pem";
  private static final Path FILES = Page.HOME.resolve("corpora/files/ota-zip");

  @BeforeEach
  void writeTwoBuildsAndAKey() throws Exception {
    Files.copy(FILES.resolve("zipadjust/stored/in.zip"), file("a.zip"));
    Files.copy(FILES.resolve("zipadjust/deflated/in.zip"), file("b.zip"));
    ThrowawayKey.ecdsa().writeInto(folder);
  }

  @Test
  void theKeyMayBelongToAnyOfTheCertificates() throws IOException {
    String other = Files.readString(FILES.resolve("keys/rsa-2048.pem"));
    Files.writeString(file("cert.pem"), other + Files.readString(file("cert.pem")));
    succeeds("ota publish @a.zip @b.zip @site" + KEYS);
    succeeds("ota update @a.zip @site @out --cert @cert.pem");
  }

  @Test
  void refusesAStepThatLeadsToItself() throws IOException {
    fails(65, "CHAIN-LOOP", "ota publish @a.zip @a.zip @site" + KEYS);
  }

  @Test
  void refusesABuildAfterWhichNoPatchCanBeNamed() throws IOException {
    String name = "a".repeat(236) + ".zip";
    Files.move(file("a.zip"), file(name));
    fails(65, "DELTA-NAME", "ota publish @" + name + " @b.zip @site" + KEYS);
  }

  /** The folder's path is so near Linux's limit of 4,095 bytes that no file fits into it. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aFailureLeavesNoNewFolder() throws IOException {
    String deep = ("d".repeat(99) + "/").repeat(41).substring(0, 4090 - folder.toString().length());
    fails(74, "a.update: cannot be written", "ota publish @a.zip @b.zip @" + deep + KEYS);
  }
}
