/**
 * Publishing OpenDelta updates, and fetching them from a folder or over HTTP. Begin with {@code
 * UpdateCommand}.
 */
@NullMarked
package org.puffling.tools.ota;

import org.jspecify.annotations.NullMarked;
