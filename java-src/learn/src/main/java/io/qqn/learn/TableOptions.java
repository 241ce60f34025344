package io.qqn.learn;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the user said about a table. Null leaves the matter to detection. */
record TableOptions(
    @Nullable String label,
    List<String> ignored,
    boolean header,
    @Nullable Character delimiter,
    @Nullable Character decimal) {}
