/**
 * Tells what kind of file this is, and explains it field by field. Begin with {@link
 * org.puffling.conformance.explain.Explanation}.
 */
@Internal
@NullMarked
package org.puffling.conformance.explain;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
