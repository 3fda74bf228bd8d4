package org.puffling.conformance.signature;

import org.puffling.io.Rule;

/** The rules of {@code spec/ota.md} that concern keys. */
enum SignatureRule implements Rule {
  SIGN_KEY_FILE,
  SIGN_CERTIFICATE,
  SIGN_VALUE
}
