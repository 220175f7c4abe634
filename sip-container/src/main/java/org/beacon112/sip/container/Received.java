package org.beacon112.sip.container;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message that has come in a {@link Dialog}. */
public interface Received {
    /** Of the request, or of the request that is answered. */
    String method();

    /** 0 for a request. */
    int status();

    List<String> values(String header);

    byte[] body();

    /** Absent for a response that the container has made. */
    @Nullable
    Flow flow();
}
