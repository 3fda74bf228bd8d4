/** The classes that the build generates from {@code spec/puffin.proto}. */
@Internal
@NullMarked
package org.puffling.puffin.proto;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
