package org.puffling.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.security.KeyPair;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.junit.jupiter.api.Test;

/** Signing needs a private key, which no case holds. These tests make their own. */
class SignCommandTest extends Workbench {
  private static final String SIGN = "ota sign @in.zip @out.zip --key @a.pk8 --cert @a.crt";

  @Test
  void signaturesAreValidPkcs7AndVerify() throws Exception {
    zip("");
    byte[] unsigned = Files.readAllBytes(file("in.zip"));
    for (String algorithm : new String[] {"SHA1withRSA", "SHA256withRSA", "SHA256withECDSA"}) {
      KeyPair pair = keys("a", algorithm, "a").pair();
      succeeds(SIGN);
      byte[] zip = Files.readAllBytes(file("out.zip"));
      CMSSignedData block =
          new CMSSignedData(
              new CMSProcessableByteArray(Arrays.copyOf(unsigned, unsigned.length - 2)),
              Arrays.copyOfRange(zip, unsigned.length + 18, zip.length - 6));
      var verifier = new JcaSimpleSignerInfoVerifierBuilder().build(pair.getPublic());
      assertTrue(block.getSignerInfos().iterator().next().verify(verifier));
      succeeds("ota verify @out.zip --cert @a.crt --unsigned @back.zip");
      assertPrinted("Signed by 'O=a'");
      assertSameContent("in.zip", "back.zip");
    }
    succeeds("inspect @out.zip");
    assertPrinted("signed zip file");
    assertPrinted("footer: signature start");
  }

  @Test
  void signingAgainWithThePemFormGivesTheSameBytes() throws Exception {
    zip("");
    ThrowawayKey key = keys("a", "SHA256withRSA", "a");
    Files.writeString(
        file("all.pem"),
        ThrowawayKey.ecdsa().certificatePem() + key.keyPem() + key.certificatePem());
    succeeds(SIGN);
    succeeds("ota sign @out.zip @again.zip --key @all.pem --cert @all.pem");
    assertSameContent("out.zip", "again.zip");
  }

  @Test
  void refusesWhatWouldNotVerifyOrWouldBeLost() throws Exception {
    zip("");
    keys("a", "SHA256withECDSA", "PK\5\6x");
    fails(65, "magic a second time", SIGN);
    keys("a", "SHA256withECDSA", "long".repeat(6000));
    fails(65, "SIGN-FOOTER", SIGN);
    keys("a", "SHA512withECDSA", "a");
    fails(65, "SIGN-CERTIFICATE", SIGN);
    keys("a", "SHA256withECDSA", "a");
    keys("b", "SHA256withECDSA", "b");
    fails(65, "does not belong", SIGN.replace("a.pk8", "b.pk8"));
    fails(65, "ADJUST-END", SIGN.replace("in.zip", "old.gz"));
    zip("note");
    fails(65, "a comment of 4 bytes", SIGN);
  }

  private void zip(String comment) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file("in.zip")))) {
      zip.setComment(comment);
      zip.putNextEntry(new ZipEntry("a"));
      zip.write("hello".getBytes(ISO_8859_1));
    }
  }

  /** Writes NAME.pk8 and NAME.crt, both in DER. */
  private ThrowawayKey keys(String name, String algorithm, String organisation) throws Exception {
    ThrowawayKey key = ThrowawayKey.of(algorithm, organisation);
    Files.write(file(name + ".crt"), key.certificate().getEncoded());
    Files.write(file(name + ".pk8"), key.pair().getPrivate().getEncoded());
    return key;
  }
}
