/** The {@code puffling} command. Begin with {@link org.puffling.tools.Main}. */
@NullMarked
package org.puffling.tools;

import org.jspecify.annotations.NullMarked;
