package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.sip.header.RouteHeader;
import org.jspecify.annotations.Nullable;

/** The record-routed calls, and the answered INVITE branches whose 2xx may still be repeated. */
final class ProxiedCalls {
    private record Caller(String callId, String tag) {}

    private final Map<String, ProxiedCall> byToken = new ConcurrentHashMap<>();
    private final Map<Caller, ProxiedCall> byCaller = new ConcurrentHashMap<>();
    private final Map<String, Branch> answered = new ConcurrentHashMap<>();

    void add(ProxiedCall call) {
        byToken.put(call.token, call);
        byCaller.putIfAbsent(new Caller(call.callId, call.callerTag), call);
    }

    void remove(ProxiedCall call) {
        byToken.remove(call.token);
        byCaller.remove(new Caller(call.callId, call.callerTag), call);
    }

    /** By the token of our Record-Route; by the dialog's identifiers for a peer that ignores its route set. */
    @Nullable
    ProxiedCall find(SIPRequest request, @Nullable String token) {
        String callId = request.getCallId().getCallId();
        if (token != null) {
            ProxiedCall call = byToken.get(token);
            return call != null && call.callId.equals(callId) ? call : null;
        }
        ProxiedCall call = byCaller.get(new Caller(callId, request.getFromTag()));
        return call == null ? byCaller.get(new Caller(callId, request.getToTag())) : call;
    }

    boolean holds(SIPRequest request) {
        return find(request, null) != null
                || find(request, ProxiedCall.tokenIn((RouteHeader) request.getHeader(RouteHeader.NAME))) != null;
    }

    void remember(String branchId, Branch branch) {
        answered.put(branchId, branch);
    }

    void forget(String branchId) {
        answered.remove(branchId);
    }

    /** RFC 6026 8.4: every 2xx to an INVITE goes upstream, also after the transaction's first final response. */
    boolean forwardLateSuccess(SIPResponse response) {
        Branch branch = answered.get(response.getTransactionId());
        return branch != null && branch.onLateSuccess(response);
    }
}
