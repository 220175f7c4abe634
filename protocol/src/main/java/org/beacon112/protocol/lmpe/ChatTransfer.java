package org.beacon112.protocol.lmpe;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.time.Duration;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.SipAddress;
import org.jspecify.annotations.Nullable;

/** The bodies of the Chat Transfer service (TS 103 698, 6.3 and A.1 to A.4). */
public final class ChatTransfer {
    public static final int ACCEPTED = 202;
    public static final int NOT_ACCEPTABLE = 406;
    public static final int OK = 200;
    public static final int UNAVAILABLE = 503;

    private static final int MIN_EXPIRY = 10;
    private static final int MAX_MESSAGE_ID = 900_000_000;
    private static final int MAX_TEXT = 1000;

    private ChatTransfer() {}

    public record Negotiation(
            String callId, String from, String to, @Nullable String reason) {
        public static Negotiation read(String body) throws BadJsonException {
            JsonFields json = JsonFields.parse(body);
            return new Negotiation(
                    readCallId(json), uri(json, "TransferFrom"), uri(json, "TransferTo"), readReason(json));
        }

        public String write() {
            return withReason(start(callId).add("TransferFrom", from).add("TransferTo", to), reason);
        }
    }

    /** @param messageId the last that the transferor has used */
    public record Execution(
            String callId,
            int messageId,
            Duration expiry,
            @Nullable JsonObject data) {
        public static Execution read(String body) throws BadJsonException {
            JsonFields json = JsonFields.parse(body);
            return new Execution(
                    readCallId(json),
                    within(json, "MessageId", 1, MAX_MESSAGE_ID),
                    Duration.ofSeconds(within(json, "ExpiryTime", MIN_EXPIRY, Integer.MAX_VALUE)),
                    json.optionalObject("Data").map(JsonFields::object).orElse(null));
        }

        public String write() {
            JsonObjectBuilder json = start(callId).add("MessageId", messageId).add("ExpiryTime", expiry.toSeconds());
            return (data == null ? json : json.add("Data", data)).build().toString();
        }
    }

    /**
     * The response to either.
     *
     * @param expiry of a negotiation
     * @param reason for a refusal; the standard has no such field, and allows it
     */
    public record Result(
            String callId,
            int status,
            @Nullable Duration expiry,
            @Nullable String reason) {
        public static Result read(String body) throws BadJsonException {
            JsonFields json = JsonFields.parse(body);
            return new Result(
                    json.text("CallId"),
                    json.number("StatusCode"),
                    json.has("ExpiryTime") ? Duration.ofSeconds(json.number("ExpiryTime")) : null,
                    readReason(json));
        }

        public String write() {
            JsonObjectBuilder json = start(callId).add("StatusCode", status);
            return withReason(expiry == null ? json : json.add("ExpiryTime", expiry.toSeconds()), reason);
        }
    }

    private static JsonObjectBuilder start(String callId) {
        return JsonFields.JSON.createObjectBuilder().add("CallId", callId);
    }

    private static String withReason(JsonObjectBuilder json, @Nullable String reason) {
        return (reason == null ? json : json.add("ReasonText", reason)).build().toString();
    }

    private static @Nullable String readReason(JsonFields json) throws BadJsonException {
        return json.optionalText("ReasonText")
                .map(text -> text.substring(0, Math.min(text.length(), MAX_TEXT)))
                .orElse(null);
    }

    private static String readCallId(JsonFields json) throws BadJsonException {
        String callId = json.text("CallId");
        if (!Identifier.CALL.matches(Identifier.CALL.callInfo(callId))) {
            throw new BadJsonException("CallId must be a Call Identifier's URN");
        }
        return callId;
    }

    private static String uri(JsonFields json, String name) throws BadJsonException {
        String uri = HeaderValue.parse(json.text(name)).uri();
        if (uri.length() > MAX_TEXT || SipAddress.parse(uri).isEmpty()) {
            throw new BadJsonException(name + " must be a SIP URI");
        }
        return uri;
    }

    private static int within(JsonFields json, String name, int least, int most) throws BadJsonException {
        int number = json.number(name);
        if (number < least || number > most) {
            throw new BadJsonException(name + " must be from " + least + " to " + most);
        }
        return number;
    }
}
