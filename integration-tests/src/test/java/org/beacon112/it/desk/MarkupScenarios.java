package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Sip;
import org.junit.jupiter.api.Test;

/** Markup in every field that a caller, or a colleague, fills in. */
abstract class MarkupScenarios extends DeskScenario {
    private static final Pattern FIELD = Pattern.compile("\\{(\\w+)}");

    private final Set<String> sent = new TreeSet<>();

    @Test
    void inAChatItStaysText() throws Exception {
        String place = xml("""
                <gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>47.377 8.540</gml:pos></gml:Point>
                <ca:civicAddress><ca:A3>{town}</ca:A3><ca:RD>{road}</ca:RD><ca:FLR>{floor}</ca:FLR></ca:civicAddress>""");
        String card = plain("""
                BEGIN:VCARD\r
                FN:{fn}\r
                NOTE:{vnote}\r
                TEL:{tel}\r
                EMAIL:{email}\r
                ADR:;;{adr}\r
                ORG:{org}\r
                RELATED;TYPE=agent:{related}\r
                END:VCARD""");
        try (App app = App.at(NODE)) {
            app.sendOk(withParts(
                    app.message(257).set("From", plain("\"{name}\" <" + app.uri() + ">;tag=1")),
                    part("text/plain; charset=utf-8", plain("{text}<script>console.error('ran')</script>")),
                    part("application/pidf+xml", App.pidf(place).replace("GPS", xml("{method}"))),
                    part("text/vcard", card),
                    block("Comment", "<Comment>{comment}</Comment>"),
                    block("ProviderInfo", "<DataProviderString>{provider}</DataProviderString>"),
                    block("ServiceInfo", "<ServiceType>{line}</ServiceType>"),
                    block("DeviceInfo", "<DeviceMfgr>{maker}</DeviceMfgr><DeviceModelNr>{model}</DeviceModelNr>")));
            app.sendOk(withParts(
                    app.message(259),
                    plain("Content-Disposition: attachment; filename=\"{file}\"\r\n")
                            + part("text/html", "<img id=injected src=x>")));
            NODE.as("taker-zurich").act(app.callId(), "notes", plain("{\"text\": \"{note}\"}"));
            signIn("taker-zurich");
            desk.click(row("waiting", app.callId()));
            desk.shows(row("waiting", app.callId()), plain("{name}"));
            desk.shows(".message.in .file", "text/html");
            desk.shows(".caller", plain("{model}"));
            String details = desk.texts(".desk").get(0);
            desk.screenshot("markup");
            desk.click("[data-tab=notes]");
            desk.shows(".notes", plain("{note}"));
            assertThat(details + desk.texts(".notes")).contains(sent);
            assertThat(desk.texts("#injected")).isEmpty();
        }
    }

    @Test
    void inAnAlertItStaysText() throws Exception {
        String alert = xml("""
                <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>{id}</identifier><sender>{sender}</sender>
                <status>{status}</status><msgType>{type}</msgType><note>{note}</note><references>{refs}</references>
                <incidents>{incident}</incidents><info><category>{category}</category><event>{event}</event>
                <responseType>{response}</responseType><urgency>{urgency}</urgency><severity>{severity}</severity>
                <certainty>{certainty}</certainty><senderName>{by}</senderName><headline>{headline}</headline>
                <description>{description}</description><instruction>{instruction}</instruction><web>{web}</web>
                <contact>{contact}</contact><parameter><valueName>{reading}</valueName><value>{value}</value></parameter>
                <area><areaDesc>{area}</areaDesc><circle>47.377,8.540 0.1</circle></area></info></alert>""");
        try (App sensor = App.at(NODE)) {
            sensor.sendOk(Sip.request("MESSAGE", App.SOS, "<" + sensor.uri() + ">")
                    .add(callId(sensor))
                    .body("application/EmergencyCallData.cap+xml", alert));
            signIn("taker-zurich");
            desk.click(row("waiting", sensor.callId()));
            desk.showsAll(".card.alert", sent.toArray(String[]::new));
            assertThat(desk.texts("#injected")).isEmpty();
        }
    }

    private String block(String kind, String content) {
        String name = "EmergencyCallData." + kind;
        return part(
                "application/" + name + "+xml",
                "<%s xmlns='urn:ietf:params:xml:ns:EmergencyCallData:%s'>%s</%s>"
                        .formatted(name, kind, xml(content), name));
    }

    private String plain(String template) {
        return fill(template, UnaryOperator.identity());
    }

    private String xml(String template) {
        return fill(template, text -> text.replace("<", "&lt;"));
    }

    /** Puts markup that names the field in the place of each {@code {field}}. */
    private String fill(String template, UnaryOperator<String> escape) {
        return FIELD.matcher(template).replaceAll(field -> {
            sent.add(markup(field.group(1)));
            return escape.apply(markup(field.group(1)));
        });
    }

    private static String markup(String field) {
        return "<img id=injected src=" + field + ">";
    }
}
