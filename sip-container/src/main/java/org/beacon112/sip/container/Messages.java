package org.beacon112.sip.container;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import javax.servlet.sip.SipServletMessage;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.sip.container.servlet.ContainerRequest;
import org.beacon112.sip.container.stack.Inbound;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Headers;
import org.mobicents.servlet.sip.message.SipServletMessageImpl;

/** What the servlet API forbids or mangles. */
public final class Messages {
    private Messages() {}

    /**
     * Each line's value, unfolded and in order. The few headers that the stack parses, such as Via, Route and Contact,
     * give one value for each entry, in normal form.
     */
    public static List<String> headerValues(SipServletMessage message, String name) {
        return Headers.values(unwrap(message), name);
    }

    /** Drops every Route header, whether the sender preloaded it or a servlet pushed it. */
    public static void removeRoutes(SipServletRequest request) {
        Headers.remove(unwrap(request), "Route");
    }

    /** For a request that is to be proxied. A value that cannot be read, or has another tag, changes nothing. */
    public static void setFrom(SipServletRequest request, String value) {
        Headers.setFrom(unwrap(request), value);
    }

    public static void setReplyTo(SipServletRequest request, String bareUri) {
        Headers.set(unwrap(request), new Field("Reply-To", bareUri));
    }

    /** Sets the body and its Content-Type byte for byte, also on a request that is to be proxied. */
    public static void setBody(SipServletMessage message, byte[] body, String contentType) {
        Headers.set(unwrap(message), new Field("Content-Type", contentType));
        unwrap(message).setMessageContent(body.clone());
    }

    public static void addContact(SipServletResponse response, String value) {
        Headers.add(unwrap(response), new Field("Contact", value));
    }

    /**
     * For going on with a received request after waiting for something: runs tasks as the container runs servlets, in
     * turn with the call's other messages. A task is dropped if the request has been cancelled or answered meanwhile.
     */
    public static Executor resumer(SipServletRequest request) {
        return ((ContainerRequest) request)::resume;
    }

    /** As by the {@link #resumer}, but later. Cancel it once it is not needed, since it holds the request. */
    public static Future<?> resumeAfter(SipServletRequest request, Duration delay, Runnable task) {
        return ((ContainerRequest) request).resume(task, delay);
    }

    /**
     * From {@code doBranchResponse}: keeps the failure from going upstream, and leaves the request as if it had not been
     * proxied, so that it can wait.
     */
    public static void takeBack(SipServletRequest request) {
        ((ContainerRequest) request).stopProxying();
    }

    /** Like {@code Proxy.setProxyTimeout}, but finer than seconds. Call it between {@code getProxy} and {@code proxyTo}. */
    public static void setProxyTimeout(SipServletRequest request, Duration timeout) {
        ((ContainerRequest) request).setProxyTimeout(timeout);
    }

    /** What the zone's {@link Screen} passed the request with. */
    public static Optional<Object> note(SipServletRequest received) {
        return ((SIPRequest) unwrap(received)).getMessageChannel() instanceof Inbound inbound
                ? Optional.ofNullable(inbound.note())
                : Optional.empty();
    }

    static SIPMessage unwrap(SipServletMessage message) {
        return (SIPMessage) ((SipServletMessageImpl) message).getMessage();
    }
}
