package org.beacon112.ejb.overview;

import jakarta.json.JsonObjectBuilder;
import java.time.Instant;
import java.util.Locale;
import org.beacon112.ejb.esrp.policy.JsonText;

/**
 * What a webhook is told.
 *
 * @param node tells the nodes of one domain apart
 */
record AlarmNotice(String domain, String node, Alarms.Episode episode) {
    String json() {
        Alarm alarm = episode.alarm();
        Instant clearedAt = episode.clearedAt();
        String severity = alarm.severity().name().toLowerCase(Locale.ROOT);
        String title = (alarm.kind().label() + " " + alarm.subject()).strip();
        JsonObjectBuilder json = JsonText.PROVIDER
                .createObjectBuilder()
                .add("event", clearedAt == null ? "raised" : "cleared")
                .add("domain", domain)
                .add("node", node)
                .add("kind", alarm.kind().label())
                .add("subject", alarm.subject())
                .add("severity", severity)
                .add("detail", alarm.detail())
                .add("raisedAt", episode.raisedAt().toString());
        if (clearedAt != null) {
            json.add("clearedAt", clearedAt.toString());
        }
        String news = clearedAt == null ? severity + " alarm " + title + ". " + alarm.detail() : title + " is cleared.";
        return json.add("text", "Beacon112 " + domain + ": " + news).build().toString();
    }
}
