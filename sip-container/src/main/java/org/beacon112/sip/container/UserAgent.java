package org.beacon112.sip.container;

import java.util.concurrent.Executor;
import javax.servlet.ServletContext;
import javax.servlet.sip.SipServletRequest;
import org.jspecify.annotations.Nullable;

/** Makes {@link Dialog}s. Their later messages pass no servlet. */
public interface UserAgent {
    /** A dialog, and the request that begins it. */
    record Taken(Dialog dialog, Dialog.Request request) {}

    /**
     * How the first request of a dialog leaves.
     *
     * @param route the next hop, where that is not the target
     * @param flow goes before route and target
     */
    record Way(
            String target,
            String zone,
            @Nullable String route,
            @Nullable Flow flow) {}

    static UserAgent of(ServletContext context) {
        return (UserAgent) context.getAttribute(UserAgent.class.getName());
    }

    /** From a servlet, for an initial request. Its session ends, and it is answered through the result alone. */
    Taken take(SipServletRequest initial, Executor executor);

    /**
     * The first request that the result sends begins the dialog.
     *
     * @param from the value of From, without a tag
     * @throws IllegalArgumentException if a URI cannot be read
     */
    Dialog open(String from, Way way, Executor executor);
}
