package org.beacon112.ejb.ecrf;

/** An import was refused and nothing has changed; the message names the feature, the cause and the remedy. */
public final class ImportException extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean tooLarge;

    ImportException(String message) {
        this(message, false);
    }

    private ImportException(String message, boolean tooLarge) {
        super(message);
        this.tooLarge = tooLarge;
    }

    /** The refusal of a file above {@link BoundaryLayers#MAX_BYTES}. */
    public static ImportException tooLarge() {
        return new ImportException(
                "the file is larger than the limit of " + BoundaryLayers.MAX_BYTES / (1024 * 1024)
                        + " MiB. Simplify the boundaries, or split the layer",
                true);
    }

    public boolean isTooLarge() {
        return tooLarge;
    }
}
