package org.beacon112.ejb.bridge;

import org.beacon112.protocol.sip.ReturnPath;
import org.jspecify.annotations.Nullable;

/** What the PSAP needs of the bridge beside its calls' seats. */
@FunctionalInterface
public interface Bridge {
    /**
     * The seat in a new conference, which dials once its conversation is answered. Does not block.
     *
     * @param path how the caller came, where the target is the caller
     * @throws ConflictException if there is no way to the target
     */
    CallControl callBack(String psap, String target, @Nullable ReturnPath path, CallProfile profile);
}
