package org.beacon112.ejb.psap;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.beacon112.ejb.bridge.Briefing;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.ejb.bridge.CallRecord;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.lmpe.Wording;
import org.jspecify.annotations.Nullable;

/** What a call's leg does to its conversation. */
final class CallConversation implements CallRecord {
    private final Chat chat;
    private final BiConsumer<EmergencyRequest, Consumer<Receipt>> requests;
    private final Function<Conversation, CompletableFuture<Briefing>> briefings;

    CallConversation(
            Chat chat,
            BiConsumer<EmergencyRequest, Consumer<Receipt>> requests,
            Function<Conversation, CompletableFuture<Briefing>> briefings) {
        this.chat = chat;
        this.requests = requests;
        this.briefings = briefings;
    }

    @Override
    public Conversation conversation() {
        return chat.conversation();
    }

    @Override
    public void received(EmergencyRequest request, Consumer<Receipt> answer) {
        requests.accept(request, answer);
    }

    @Override
    public void ended() {
        chat.inTurn(() -> {});
    }

    @Override
    public void heard(String key, @Nullable String author, String text) {
        chat.enter(draft -> draft.receive(Message.Kind.TEXT, new Wording(null, text), author, key));
    }

    @Override
    public void said(String taker, String text) {
        chat.enter(draft -> draft.said(text, taker));
    }

    @Override
    public void keep(CallProfile profile) {
        chat.enter(draft -> draft.keep(Findings.text(Datum.Kind.CALL, profile.write())));
    }

    @Override
    public void fault(String sentence) {
        chat.enter(draft -> draft.keep(Findings.fault(sentence, null)));
    }

    @Override
    public CompletableFuture<Briefing> briefing() {
        return briefings.apply(chat.conversation());
    }
}
