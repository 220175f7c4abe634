package org.beacon112.settings;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The built-in PSAPs' calls, receipts and transfers. */
public final class PsapKeys {
    static final Declarations KEYS = new Declarations();

    // The SIP stack ends an early dialog after three minutes.
    public static final Key<Duration> RINGING_TIME = KEYS.key(
            "call.ringing-time",
            Type.duration("5s", "170s"),
            "170s",
            "A call that no one answers within it gets 480, and is listed as unanswered.");
    public static final Key<Boolean> RECEIPTS = KEYS.key(
            "chat.receipts",
            Type.FLAG,
            "true",
            "Whether apps that use the standard's spelling get receipts and typing indications.");

    /** Stands for every PSAP of this node and every partner. */
    public static final String ANY = "*";

    public enum Acceptance {
        ALWAYS,
        ASK,
        NEVER
    }

    private static final Type<String> OPTIONAL_SIP_URI = Type.matching("empty, or a SIP URI", "|" + Keys.SIP_URI);

    public static final Key<List<String>> TRANSFER_WITH = KEYS.key(
            "psap.*.transfer-with",
            Type.TEXT.map(text -> Type.items(text).toList()),
            ANY,
            "The ids of the local PSAPs and partners that it has an agreement with; `*` for all of them.");
    public static final Key<Acceptance> ACCEPT_TRANSFERS = KEYS.key(
            "psap.*.accept-transfers",
            Type.matching("always, ask or never", "(?i)always|ask|never")
                    .map(word -> Acceptance.valueOf(word.toUpperCase(Locale.ROOT))),
            "always",
            "`always` while its queue has room, `ask` its call takers, or `never`.");
    public static final Key<String> REDIRECT_TO = KEYS.key(
            "psap.*.redirect-to",
            Type.TEXT,
            "",
            "The id of the local PSAP or partner that new chats are redirected to.");
    public static final Key<Integer> REDIRECT_FROM_WAITING = KEYS.key(
            "psap.*.redirect-from-waiting", Type.number(0, 100_000), "0", "Only when at least so many others wait.");
    public static final Key<List<String>> REDIRECT_SERVICES = KEYS.key(
            "psap.*.redirect-services",
            Type.matching("service URNs, separated by commas", "(?i)(?: *urn:service:[a-z0-9.-]+ *,?)*")
                    .map(text -> Type.items(text.toLowerCase(Locale.ROOT)).toList()),
            "",
            "Only for these services and their sub-services; empty for all.");
    public static final Key<String> LEAVING_TEXT = KEYS.key(
            "psap.*.leaving-text",
            Type.TEXT,
            "You are being handed over to {other}. Please wait a moment.",
            "Sent with a 266 or a 274.");
    public static final Key<String> ARRIVING_TEXT = KEYS.key(
            "psap.*.arriving-text",
            Type.TEXT,
            "This is {name}. We have taken over this chat, and a call taker will be with you shortly.",
            "Sent when it has taken a chat over.");
    public static final Key<String> STAYING_TEXT = KEYS.key(
            "psap.*.staying-text",
            Type.TEXT,
            "You are still with {name}. Please go on.",
            "Sent when a transfer or a redirect has failed.");

    public static final Key<String> PARTNER_URI = KEYS.key(
            "partner.*.uri",
            Type.matching("a SIP URI", Keys.SIP_URI),
            "",
            "Declares a PSAP of another installation that chats may move to and from: its public SIP URI.");
    public static final Key<String> PARTNER_NAME = KEYS.key(
            "partner.*.name",
            Type.matching("a name of up to 100 characters", "\\P{Cc}{0,100}"),
            "",
            "Shown to call takers and callers. Default: its id.");
    public static final Key<String> PARTNER_URL = KEYS.key(
            "partner.*.url",
            Type.matching("empty, or an HTTP or HTTPS URL", "|" + Type.HTTP_URL),
            "",
            "Its Chat Transfer service, such as `https://host/ChatTransfer/v1`; may hold a user and password.");
    public static final Key<String> PARTNER_ROUTE = KEYS.key(
            "partner.*.route",
            OPTIONAL_SIP_URI,
            "",
            "Where the messages of a caller who has moved there are passed on to: its inner port. Default: its URI.");
    public static final Key<String> PARTNER_USER = KEYS.key(
            "partner.*.user",
            Type.matching("psap, with an optional .suffix", "psap(?:\\.[a-zA-Z0-9._-]{1,50})?"),
            "psap",
            "The user that its transfers must come from.");

    public static final Key<String> OWN_ROUTE = KEYS.key(
            "transfer.route",
            OPTIONAL_SIP_URI,
            "",
            "Through which a partner reaches a caller that we hand over. Default: the inner TLS port at `domain`; on loopback, the inner TCP port.");
    public static final Key<Duration> NEGOTIATION_EXPIRY = KEYS.key(
            "transfer.negotiation-expiry",
            Type.duration("10s", "10m"),
            "15s",
            "How long a transfer that we have accepted may be executed.");
    public static final Key<Duration> EXECUTION_EXPIRY = KEYS.key(
            "transfer.execution-expiry",
            Type.duration("10s", "25s"),
            "10s",
            "How long we wait for an execution's response before the chat is active here again.");

    static {
        KEYS.require(PsapKeys::checkIds);
    }

    private PsapKeys() {}

    private static void checkIds(Settings settings) {
        List<String> psaps = settings.ids(Keys.PSAP_NAME);
        List<String> partners = settings.ids(PARTNER_URI);
        for (Key<String> key : List.of(PARTNER_URI, PARTNER_NAME, PARTNER_URL, PARTNER_ROUTE, PARTNER_USER)) {
            for (String id : settings.ids(key)) {
                if (psaps.contains(id)) {
                    throw new SettingsException("The id " + id + " names both a local PSAP and a partner.");
                }
                if (!partners.contains(id)) {
                    throw new SettingsException(
                            "The partner " + id + " has settings, but partner." + id + ".uri is missing.");
                }
            }
        }
        for (String psap : psaps) {
            List<String> others = Stream.concat(psaps.stream(), partners.stream())
                    .filter(id -> !id.equals(psap))
                    .toList();
            List<String> agreed = settings.get(TRANSFER_WITH.of(psap));
            for (String id : agreed) {
                if (!id.equals(ANY) && !others.contains(id)) {
                    throw new SettingsException(
                            "The setting " + TRANSFER_WITH.of(psap).name() + " lists " + id
                                    + ", which is no other local PSAP and no partner.");
                }
            }
            String to = settings.get(REDIRECT_TO.of(psap));
            if (!to.isEmpty() && !(agreed.contains(ANY) ? others : agreed).contains(to)) {
                throw new SettingsException("The setting "
                        + REDIRECT_TO.of(psap).name() + " is " + to + ", which " + psap + " has no agreement with.");
            }
        }
    }
}
