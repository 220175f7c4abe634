package org.beacon112.cli.route;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.beacon112.cli.node.Terminal;
import org.beacon112.cli.node.Times;

/** The node's answers about routing, for people. */
record RouteReport(PrintWriter out, Times times) {
    void decision(JsonObject decision) {
        JsonObject policy = decision.get("policy") instanceof JsonObject account ? account : null;
        String called = policy == null
                ? decision.getString("service")
                : policy.getJsonObject("call").getString("number", decision.getString("service"));
        line(decision.getString("method") + " to " + called + " at " + times.show(decision.getString("at"))
                + (policy == null || policy.getInt("version") == 0
                        ? ""
                        : ", by version " + policy.getInt("version") + " of the policy"));
        if (policy == null) {
            line("  " + decision.getString("explanation"));
        } else {
            int number = 0;
            for (JsonObject step : objects(policy, "steps")) {
                line(String.format(
                        Locale.ROOT, "%3d. %-12s %s", ++number, step.getString("stage"), step.getString("text")));
            }
        }
        line(
                policy != null && policy.getBoolean("busy")
                        ? "Refused as busy."
                        : "Destination: " + decision.getString("destination") + " (step " + decision.getString("step")
                                + ")");
    }

    void replay(JsonObject replay) {
        line("Calls replayed: " + replay.getInt("calls") + ". Would have gone elsewhere: " + replay.getInt("changed")
                + ".");
        for (JsonObject move : objects(replay, "moves")) {
            line(String.format(Locale.ROOT, "%7d  %s", move.getInt("calls"), move(move)));
        }
        List<JsonObject> changes = objects(replay, "changes");
        for (JsonObject change : changes) {
            line(times.show(change.getString("at")) + "  " + change.getString("callId") + "  " + move(change)
                    + (change.getString("live").equals(change.getString("to")) ? ", as with what is live now" : ""));
            line("    " + change.getString("explanation"));
            change.getJsonArray("assumed")
                    .getValuesAs(JsonString::getString)
                    .forEach(what -> line("    Assumed: " + what));
        }
        if (changes.size() < replay.getInt("changed")) {
            line("Only the newest " + changes.size() + " are listed.");
        }
        if (replay.getInt("uncertain") > 0) {
            line("Calls for which the log lacks something, so that the usual was assumed: " + replay.getInt("uncertain")
                    + ".");
        }
        if (!replay.getBoolean("complete")) {
            line("Older calls were left out. Raise --limit, or go on with --until.");
        }
    }

    void submitted(JsonObject outcome) {
        objects(outcome, "findings").forEach(finding -> line("Warning: " + finding.getString("message")));
        int version = outcome.getInt("version", 0);
        switch (outcome.getString("state")) {
            case "live" -> live(version);
            case "draft" -> line("Version " + version + " is stored, and not live.");
            default -> line("The policy passes the check. Nothing was changed.");
        }
    }

    void history(JsonObject history) {
        int live = history.getInt("live");
        for (JsonObject version : objects(history, "versions")) {
            line(String.format(
                    Locale.ROOT,
                    "%s %4d  %s  %s  %s",
                    version.getInt("version") == live ? "*" : " ",
                    version.getInt("version"),
                    times.show(version.getString("storedAt")),
                    version.getString("storedBy"),
                    version.getString("note")));
        }
        live(live);
    }

    void live(int version) {
        line(version == 0 ? "No policy is live." : "Version " + version + " is live.");
    }

    private static String move(JsonObject move) {
        return move.getString("from") + " -> " + move.getString("to");
    }

    private static List<JsonObject> objects(JsonObject parent, String name) {
        return parent.getJsonArray(name).getValuesAs(JsonObject.class);
    }

    private void line(String text) {
        out.println(Terminal.safe(text));
    }
}
