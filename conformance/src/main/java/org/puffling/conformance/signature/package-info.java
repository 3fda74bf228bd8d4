/**
 * Keys, and making and checking whole-file signatures, as in part 2 of {@code spec/ota.md}.
 *
 * <p>Begin with {@link org.puffling.conformance.signature.Verifier}. {@code RecoveryKey} is a
 * certificate as Android's recovery sees it. No other package uses Bouncy Castle.
 */
@Internal
@NullMarked
package org.puffling.conformance.signature;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
