package org.beacon112.web;

import java.io.IOException;
import java.io.InputStream;

/** Request bodies that are read whole. */
public final class Bodies {
    private Bodies() {}

    /** @param refusal the sentence of the 413 for a larger one */
    public static byte[] read(InputStream body, int maxBytes, String refusal) throws IOException {
        byte[] bytes;
        try {
            bytes = body.readNBytes(maxBytes + 1);
        } catch (IOException e) {
            // The client's failure, with which anyone could fill the log.
            throw new Problem(400, "The body did not arrive whole.");
        }
        if (bytes.length > maxBytes) {
            throw new Problem(413, refusal);
        }
        return bytes;
    }
}
