package org.beacon112.cli.route;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to try in place of what is live. */
final class DraftOptions {
    @Option(names = "--policy", paramLabel = "FILE", description = "This policy in place of the live one.")
    @Nullable
    Path policy;

    @Option(
            names = "--policy-version",
            paramLabel = "VERSION",
            description = "A stored one; 0 for none. Also for --show.")
    @Nullable
    Integer policyVersion;

    @Option(
            names = "--layer",
            paramLabel = "NAME",
            description = "This boundary layer's newest version, as stored by beacon import --draft.")
    @Nullable
    String layer;

    @Option(names = "--layer-version", paramLabel = "VERSION", description = "Another of its versions.")
    @Nullable
    Integer layerVersion;
}
