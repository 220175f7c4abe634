package org.beacon112.it.bcf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;

/** A call through the border to a PSAP that the test plays. */
final class Calls {
    private Calls() {}

    static Sip invite(App app, String target) {
        return App.located(Sip.request("INVITE", target, "<" + app.uri() + ">"), "", App.circle(Layer.INSIDE, 20))
                .add("Contact: <sip:caller@behind-nat.invalid;transport=tcp>");
    }

    /**
     * Sets a call up, sends an INFO in it, and has the PSAP hang up.
     *
     * @param claims header lines of the caller's INFO
     */
    static Seen run(App app, SipPeer psap, String... claims) throws Exception {
        String own = psap.uri("taker");
        Sip sent = app.peer().send(invite(app, "sip:112@app.example"));
        Sip invite = psap.awaitRequest("INVITE");
        psap.send(invite.response(200)
                .add(
                        "Contact: <" + own + ">",
                        "Reply-To: " + own,
                        "History-Info: <" + own + ">;index=1",
                        "Warning: 399 pbx01 \"Answered at 10.9.8.7\""));
        Sip ok = app.peer().awaitResponse(sent, status -> status >= 200);
        assertThat(ok.status()).isEqualTo(200);
        List<String> routes = ok.values("Record-Route");
        app.peer().send(inDialog("ACK", ok, ok, routes, 1));
        assertThat(psap.awaitRequest("ACK").target()).isEqualTo(own);

        Sip sentInfo = app.peer().send(inDialog("INFO", ok, ok, routes, 2).add(claims));
        Sip info = psap.awaitRequest("INFO");
        psap.send(info.response(200));
        Sip infoOk = app.peer().awaitResponse(sentInfo, status -> status == 200);

        Sip sentBye = psap.send(inDialog("BYE", invite, ok, invite.values("Record-Route"), 1)
                .set("From", ok.header("To"))
                .set("To", ok.header("From"))
                .add("Contact: <" + own + ">", "Reason: SIP;cause=200;text=\"10.9.8.7\""));
        Sip bye = app.peer().awaitRequest("BYE");
        app.peer().send(bye.response(200));
        psap.awaitResponse(sentBye, status -> status == 200);
        return new Seen(List.of(ok, infoOk, bye).toString(), info);
    }

    /** @param byCaller the text of all that the caller got from the PSAP */
    record Seen(String byCaller, Sip infoAtPsap) {}

    static String port(SipPeer listening) {
        return listening.uri("x").replaceAll(".*(:\\d+);.*", "$1");
    }

    static Sip inDialog(String method, Sip fromOther, Sip ok, List<String> routes, int sequence) {
        Sip request = Sip.request(method, fromOther.header("Contact").replaceAll("<|>.*", ""), "")
                .add(routes.stream().map(route -> "Route: " + route).toArray(String[]::new))
                .set("CSeq", sequence + " " + method);
        for (String name : List.of("From", "To", "Call-ID")) {
            request = request.set(name, ok.header(name));
        }
        return request;
    }
}
