package org.puffling.conformance.operation;

import org.puffling.io.Rule;

/** The rules that hold for {@code patch} whatever the format. */
enum PatchRule implements Rule {
  PATCH_FORMAT,
  PATCH_SHA256
}
