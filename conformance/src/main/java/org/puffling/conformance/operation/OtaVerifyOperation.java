package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Mixups;
import org.puffling.conformance.output.Outputs;
import org.puffling.conformance.signature.Keys;
import org.puffling.conformance.signature.Verifier;
import org.puffling.io.FileSource;
import org.puffling.io.TextLine;
import org.puffling.ota.SignedZip;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Check a zip's whole-file signature as Android's recovery does.",
    footer = "puffling ota verify signed.zip --cert release.x509.pem")
final class OtaVerifyOperation implements Action {
  @Parameters(index = "0", paramLabel = "ZIP", description = "The signed zip.")
  Path zipPath;

  @Option(
      names = "--cert",
      required = true,
      paramLabel = "PEM",
      description = "The trusted certificates, one or more in a file.")
  Path certificatePath;

  @Option(
      names = "--unsigned",
      paramLabel = "OUT",
      description = "Also write the zip as it was before signing.")
  @Nullable Path unsignedPath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try {
      return verify(out);
    } catch (IOException e) {
      throw Mixups.is(certificatePath, file -> file.has(0, "PK\3\4"))
          ? Mixups.swapped(e, "PEM is a zip")
          : e;
    }
  }

  private ExitCode verify(Writer out) throws IOException {
    Verifier verifier = new Verifier(Keys.readCertificates(certificatePath));
    try (FileSource zip = FileSource.open(zipPath);
        Outputs outputs = new Outputs(zipPath, certificatePath)) {
      X509Certificate signer = verifier.verify(zip);
      if (unsignedPath != null) {
        OutputStream unsigned = outputs.create(unsignedPath);
        SignedZip.read(zip).signed().copyTo(unsigned);
        unsigned.write(new byte[2]); // The length of no comment.
        outputs.commit();
      }
      if (outputs.sendsNoStream()) { // Or the line could end up in a zip that is piped.
        out.write("Signed by " + TextLine.quote(signer.getSubjectX500Principal().getName()) + "\n");
      }
    }
    return ExitCode.DONE;
  }
}
