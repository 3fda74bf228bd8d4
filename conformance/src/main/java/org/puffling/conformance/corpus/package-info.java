/**
 * Checks a user's own files. {@link org.puffling.conformance.corpus.Corpus} lists them, {@code
 * FileCheck} examines one, and {@link org.puffling.conformance.corpus.CorpusReport} holds the
 * results, which can be merged and compared with a {@link
 * org.puffling.conformance.corpus.Baseline}.
 */
@Internal
@NullMarked
package org.puffling.conformance.corpus;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
