package org.beacon112.sip.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.function.Supplier;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SubscriptionDialogTest extends ContainerFixture {
    private SubscriptionDialog accept(Peer subscriber, Text subscribe) throws IOException {
        subscriber.send(subscribe);
        SipServletResponse ok = inner.request().createResponse(200);
        ok.setExpires(60);
        SubscriptionDialog dialog = new SubscriptionDialog(container.sipFactory(), "esrp", ok);
        ok.send();
        return dialog;
    }

    private static Text subscribe(String contact) {
        return Text.request("SUBSCRIBE", "sip:queue@esrp.example")
                .add("Event: presence", "Expires: 60", "Contact: <" + contact + ">");
    }

    private static void send(SubscriptionDialog dialog, String method) throws Exception {
        SipServletRequest request = dialog.createRequest(method);
        request.setHeader("Event", "presence");
        if (method.equals("NOTIFY")) {
            request.setHeader("Subscription-State", "active;expires=60;max-rate=0.5");
        }
        request.send();
    }

    private int deliver(Peer peer, Text request, SubscriptionDialog dialog) throws IOException {
        peer.send(request);
        SipServletRequest received = inner.request();
        assertThat(SubscriptionDialog.idOf(received)).contains(dialog.id());
        received.createResponse(dialog.receive(received)).send();
        return peer.next().status();
    }

    @ParameterizedTest
    @EnumSource(names = {"UDP", "TCP", "TLS"})
    void aNotifierSpeaksInTheSubscribersDialog(Transport transport) throws Exception {
        Peer subscriber = client("inner", transport);
        Text subscribe = subscribe("sip:watcher@behind-nat.invalid")
                .add("Record-Route: <sip:near.invalid;lr>", "Record-Route: <sip:far.invalid;lr>");
        SubscriptionDialog dialog = accept(subscriber, subscribe);
        Text ok = subscriber.expect(200);
        assertThat(ok.header("Contact")).contains(":" + port("inner", transport));
        assertThat(String.join(",", ok.all("Record-Route"))).isEqualTo("<sip:near.invalid;lr>,<sip:far.invalid;lr>");

        for (int sequence = 1; sequence <= 2; sequence++) {
            send(dialog, "NOTIFY");
            Text notify = subscriber.expect("NOTIFY sip:watcher@behind-nat.invalid ");
            assertThat(notify.header("From")).isEqualTo(ok.header("To"));
            assertThat(notify.header("To")).isEqualTo(subscribe.header("From"));
            assertThat(notify.header("Call-ID")).isEqualTo(subscribe.header("Call-ID"));
            assertThat(notify.header("CSeq")).isEqualTo(sequence + " NOTIFY");
            assertThat(notify.header("Contact")).contains(":" + port("inner", transport));
            assertThat(notify.header("Subscription-State")).isEqualTo("active;expires=60;max-rate=0.5");
            assertThat(String.join(",", notify.all("Route"))).isEqualTo("<sip:near.invalid;lr>,<sip:far.invalid;lr>");
            subscriber.send(notify.response(200));
            assertThat(inner.response().getStatus()).isEqualTo(200);
        }
        assertThat(deliver(subscriber, ok.fromCaller("SUBSCRIBE", 5).without("Route"), dialog))
                .isEqualTo(200);
        assertThat(deliver(subscriber, ok.fromCaller("SUBSCRIBE", 4).without("Route"), dialog))
                .isEqualTo(500);
    }

    @Test
    void overUdpANotifyGoesToTheContactsPort() throws Exception {
        Peer listening = udpHop();
        SubscriptionDialog dialog = accept(client("inner", Transport.UDP), subscribe(listening.uri("")));
        send(dialog, "NOTIFY");
        listening.send(listening.expect("NOTIFY ").response(481));
        assertThat(inner.response().getStatus()).isEqualTo(481);
    }

    @Test
    void aNotifyBeforeTheResponseMakesTheDialogAndOtherForksAreRefused() throws Exception {
        Peer notifier = tcpHop();
        SubscriptionDialog dialog = new SubscriptionDialog(
                container.sipFactory(), "esrp", "inner", "sip:esrp@esinet.example", notifier.uri("tcp"));
        send(dialog, "SUBSCRIBE");
        Text subscribe = notifier.expect("SUBSCRIBE " + notifier.uri("tcp"));
        Supplier<Text> notify =
                () -> subscribe.fromCallee("NOTIFY", 1).add("Event: presence", "Subscription-State: active");

        assertThat(deliver(notifier, notify.get(), dialog)).isEqualTo(200);
        assertThat(deliver(notifier, notify.get().with("From", "<sip:fork@psap.example>;tag=2"), dialog))
                .isEqualTo(481);
        notifier.send(subscribe.response(200).add("Contact: <sip:notifier@psap.invalid>"));
        dialog.receive(inner.response());

        send(dialog, "SUBSCRIBE");
        Text refresh = notifier.expect("SUBSCRIBE sip:notifier@psap.invalid ");
        assertThat(refresh.header("To")).isEqualTo(subscribe.response(200).header("To"));
        assertThat(refresh.header("From")).isEqualTo(subscribe.header("From"));
        assertThat(refresh.header("CSeq")).isEqualTo("2 SUBSCRIBE");
        notifier.send(refresh.response(200));
        assertThat(inner.response().getStatus()).isEqualTo(200);
    }
}
