package org.beacon112.sip.container.servlet;

import static java.util.Objects.requireNonNullElse;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPDialog;
import gov.nist.javax.sip.stack.SIPServerTransaction;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import javax.servlet.sip.SipServletRequest;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.UserAgent;
import org.beacon112.sip.container.stack.JainStack;
import org.beacon112.sip.container.stack.Tokens;
import org.jspecify.annotations.Nullable;

/** The dialogs that end at a {@link UserAgent}, by Call-ID and our tag. */
final class OwnDialogs implements UserAgent {
    private final JainStack stack;
    private final Map<List<String>, OwnDialog> byId = new ConcurrentHashMap<>();

    OwnDialogs(JainStack stack) {
        this.stack = stack;
    }

    @Override
    public Taken take(SipServletRequest initial, Executor executor) {
        ContainerRequest request = (ContainerRequest) initial;
        ContainerSession session = request.session();
        // A servlet that has let the request ring has given it a tag, and JAIN-SIP a dialog.
        String tag = requireNonNullElse(session.getKey().getToTag(), Tokens.next());
        if (session.getSessionCreatingDialog() instanceof SIPDialog early) {
            ((SIPServerTransaction) request.sip().getTransaction()).setDialog(null, null);
            early.delete();
            stack.removeDialog(early);
        }
        request.stopProxying();
        OwnDialog dialog = add(new OwnDialog(stack, DialogState.answering(request, tag), executor, this::remove));
        Dialog.Request first = dialog.begin(request);
        session.letGo();
        return new Taken(dialog, first);
    }

    @Override
    public Dialog open(String from, Way way, Executor executor) {
        return add(new OwnDialog(stack, DialogState.calling(from, way), executor, this::remove));
    }

    @Nullable
    OwnDialog find(SIPRequest request) {
        return find(request.getCallId().getCallId(), request.getToTag());
    }

    boolean holds(SIPRequest request) {
        OwnDialog dialog = find(request);
        return dialog != null && dialog.isOpen();
    }

    /** Whether the 2xx is a repeated one, or another fork's, and has been dealt with. */
    boolean takeLateSuccess(SIPResponse success) {
        OwnDialog dialog = find(success.getCallId().getCallId(), success.getFromTag());
        return dialog != null && dialog.onLateSuccess(success);
    }

    int count() {
        return (int) byId.values().stream().filter(OwnDialog::isOpen).count();
    }

    private @Nullable OwnDialog find(String callId, @Nullable String tag) {
        return tag == null ? null : byId.get(List.of(callId, tag));
    }

    private OwnDialog add(OwnDialog dialog) {
        byId.put(dialog.id().subList(0, 2), dialog);
        return dialog;
    }

    private void remove(OwnDialog dialog) {
        byId.remove(dialog.id().subList(0, 2));
    }
}
