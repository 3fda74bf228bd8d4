/**
 * The cases of {@code corpora/} and the rules of {@code spec/}, as data. Begin with {@link
 * org.puffling.conformance.suite.Suite}.
 */
@NullMarked
package org.puffling.conformance.suite;

import org.jspecify.annotations.NullMarked;
