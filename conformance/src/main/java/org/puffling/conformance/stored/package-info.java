/**
 * What the readers of Puffling's own files share: their versions, and JSON. Begin with {@link
 * org.puffling.conformance.stored.OwnFormat}.
 */
@Internal
@NullMarked
package org.puffling.conformance.stored;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
