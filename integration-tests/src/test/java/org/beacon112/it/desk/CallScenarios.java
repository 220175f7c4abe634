package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.psap.Callee;
import org.beacon112.it.psap.Terminal;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Calls, alerts, and what is known of their callers. */
abstract class CallScenarios extends DeskScenario {
    /** A van in Bern with three people, heading west on diesel and a battery. */
    private static final String MSD = "AyQQGhtHMtOFLAAAAAAAAghEmAAAAARQl3IEDMibhDwBAEAQABg=";

    @Test
    void anEcallRingsIsPutInWordsAndAnswered() throws Exception {
        signIn("taker-bern");
        try (App car = App.at(NODE);
                Terminal media = new Terminal(440)) {
            Sip invite = car.peer()
                    .send(withParts(
                            invite(car, "urn:service:sos.ecall.automatic", "+41790000101")
                                    .add("Call-Info: <cid:msd@car.example>;purpose=EmergencyCallData.eCall.MSD"),
                            part("application/sdp", media.voice()),
                            "Content-ID: <msd@car.example>\r\nContent-Transfer-Encoding: base64\r\n"
                                    + part("application/EmergencyCallData.eCall.MSD", MSD)));
            desk.shows(row("waiting", car.callId()), "Ringing");
            desk.click(row("waiting", car.callId()));
            desk.showsAll(
                    ".card.ecall",
                    "automatically",
                    "Van up to 3.5 t",
                    "Diesel + Electric battery",
                    "3 people",
                    "Heading west");
            desk.showsAll(".source", "Vehicle (eCall)", "46.94800, 7.44700", "95 % confidence");
            desk.shows(".step", "By the vehicle’s position");
            desk.screenshot("ecall");

            desk.press(Keys.F2);
            acknowledge(car, invite, media);
            desk.shows(row("active", car.callId()), "you");
            desk.click("button.close");
            desk.click("dialog .destructive");
            car.peer().send(car.peer().awaitRequest("BYE").response(200));
        }
    }

    @Test
    void amlMovesTheMapBesideTheCallersDetailsAndAnAbandonedCallIsCalledBack() throws Exception {
        signIn("taker-zurich");
        try (App phone = App.at(NODE);
                Terminal media = new Terminal(440)) {
            Sip invite = phone.peer()
                    .send(
                            withParts(
                                    invite(phone, App.SOS, "+41790000102")
                                            .add("Call-Info: <did:example:12ab>;purpose=EmergencyCallData.DID"),
                                    part("application/sdp", media.voice()),
                                    part(
                                            "application/pidf+xml",
                                            App.circle(App.ZURICH, 900).replace("GPS", "Cell")),
                                    part(
                                            "text/vcard",
                                            "BEGIN:VCARD\r\nFN:<i id=injected>Test</i>\r\nNOTE:Deaf\r\nLANG:de\r\nRELATED;TYPE=agent:sip:relay@example.org\r\nEND:VCARD")));
            desk.click(row("waiting", phone.callId()));
            desk.showsAll(
                    ".caller",
                    "<i id=injected>Test</i>",
                    "Deaf",
                    "German",
                    "sip:relay@example.org",
                    "did:example:12ab");
            desk.shows(".source.in-use", "within 900 m");

            sendAml("+41790000102", "47.3801", "8.5452");
            desk.showsAll(".source.in-use", "Handset (AML)", "47.38010, 8.54520", "68 % confidence", " ago");
            desk.showsAll(".source:not(.in-use)", "Sent with the call", "within 900 m", "Cell");
            Eventually.holds(() ->
                    assertThat(offCentre(".map .letter.in-use", ".map-main")).isLessThan(3));
            desk.click(".all-sources");
            Eventually.holds(() ->
                    assertThat(offCentre(".other-uncertainty", ".map-main")).isLessThan(3));

            phone.peer()
                    .send(invite.to("CANCEL", invite.target())
                            .set("CSeq", "1 CANCEL")
                            .body("text/plain", "")
                            .without("Content-Type"));
            desk.shows(row("missed", phone.callId()), "Abandoned");
            desk.reload();
            desk.shows(row("missed", phone.callId()), "Abandoned");
            desk.shows(".notices", "They may still need help");
            desk.screenshot("abandoned");
            assertThat(desk.texts("#injected")).isEmpty();

            desk.press(Keys.chord(Keys.SHIFT, Keys.F3));
            Sip callback = Callee.pickUp(phone.peer(), media, "sip:caller@behind-nat.invalid");
            assertThat(callback.target()).contains("+41790000102");
            desk.shows(".chat .status", "With you");
            desk.lacks(row("missed", phone.callId()));
        }
    }

    @Test
    void anAlertIsReadableAndItsSenderCanBeBlockedAndLetInAgain() throws Exception {
        String alert = """
                <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>7</identifier><sender>sip:sensor@example.org</sender>
                <status>Exercise</status><msgType>Alert</msgType><incidents>depot-7</incidents>
                <info><category>Fire</category><event>Smoke</event><urgency>Immediate</urgency><severity>Severe</severity>
                <certainty>Observed</certainty><headline>Smoke in hall 2</headline><instruction>Enter by the north gate.</instruction>
                <parameter><valueName>Temperature</valueName><value>81 °C</value></parameter>
                <area><areaDesc>Tram depot</areaDesc><circle>46.204,6.143 0.1</circle></area></info></alert>""";
        signIn("admin");
        try (App sensor = App.at(NODE)) {
            Supplier<Sip> message = () -> Sip.request("MESSAGE", App.SOS, "<" + sensor.uri() + ">")
                    .body("application/EmergencyCallData.cap+xml", alert);
            sensor.sendOk(message.get().add(callId(sensor)));
            desk.click(row("waiting", sensor.callId()));
            desk.showsAll(
                    ".card.alert",
                    "Smoke in hall 2",
                    "Exercise: not a real alert",
                    "Severity: severe",
                    "north gate",
                    "Temperature: 81 °C",
                    "Tram depot");
            desk.shows(".source", "Area of the alert");
            desk.review("alert");

            desk.click("button.report");
            desk.click("dialog .destructive");
            desk.shows(".blocked", "by admin");
            assertThat(sensor.send(message.get())).isEqualTo(600);
            desk.click(".caller .lift");
            desk.shows("button.report", "Block caller");
            sensor.sendOk(message.get());
        }
    }

    @Test
    void realTimeTextIsShownAndSentAsItIsTypedAndTheCallIsTransferred() throws Exception {
        signIn("taker-zurich");
        try (App phone = App.at(NODE);
                Terminal media = new Terminal(440)) {
            Sip invite = phone.peer()
                    .send(withParts(
                            invite(phone, App.SOS, "+41790000105"),
                            part("application/sdp", media.offer()),
                            part("application/pidf+xml", App.circle("47.3741 8.5365", 40))));
            desk.shows(row("waiting", phone.callId()), "Ringing");
            desk.press(Keys.F2);
            acknowledge(phone, invite, media);
            desk.shows(".composer", "Sent as you type");

            media.type("\uFEFFMy kitchen is on fire\u2028I am <b id=injected>x");
            desk.shows(".message.live", "I am <b id=injected>x");
            assertThat(desk.texts("#injected")).isEmpty();
            media.type("\b".repeat("<b id=injected>x".length()) + "on the balc");
            desk.shows(".message.live", "I am on the balc");
            desk.shows(".message.in:not(.live)", "My kitchen is on fire");

            desk.type(REPLY, "Stay therr");
            Eventually.holds(() -> assertThat(media.display()).endsWith("Stay therr"));
            desk.press(Keys.BACK_SPACE, "e", Keys.ENTER, "Help is");
            Eventually.holds(() -> assertThat(media.display()).endsWith("Stay there\nHelp is"));
            desk.shows(".message.out", "Stay there");
            desk.review("call");

            desk.press(Keys.F9);
            desk.fill("[name=to]", "bern");
            desk.click("dialog .primary");
            Eventually.holds(() -> assertThat(NODE.as("taker-bern").conversations(phone.callId()))
                    .hasSize(1));
            desk.shows(row("closed", phone.callId()), "Transferred");
        }
    }

    private static void acknowledge(App caller, Sip invite, Terminal media) throws Exception {
        Sip answer = caller.peer().awaitResponse(invite, status -> status == 200);
        caller.peer()
                .send(Sip.request("ACK", answer.header("Contact").replaceAll(".*<|>.*", ""), "")
                        .set("From", answer.header("From"))
                        .set("To", answer.header("To"))
                        .set("Call-ID", answer.header("Call-ID"))
                        .add(answer.values("Record-Route").stream()
                                .map(route -> "Route: " + route)
                                .toArray(String[]::new)));
        media.connect(answer.text().substring(answer.text().indexOf("v=0")));
    }
}
