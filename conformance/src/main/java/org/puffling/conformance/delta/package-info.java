/**
 * OpenDelta's .delta files as JSON, which the reference leaves to a library. Begin with {@link
 * org.puffling.conformance.delta.DeltaReader}.
 */
@Internal
@NullMarked
package org.puffling.conformance.delta;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
